export function upperFirst(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function lowerFirst(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

/** `rain_gauge` gives `RainGauge`; `APIKey` stays as it is. */
export function pascalCase(name: string): string {
  return name.split('_').map(upperFirst).join('');
}

/** `APIKey` gives `apiKey`, `URL` gives `url`, and `URLs` gives `urls`. */
export function camelCase(name: string): string {
  return name.replace(/^(?:[A-Z]+(?=s$|[^a-z]|$)|[A-Z])/, (capitals) => capitals.toLowerCase());
}

export function kebabCase(name: string): string {
  return camelCase(name)
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replaceAll('_', '-')
    .toLowerCase();
}
