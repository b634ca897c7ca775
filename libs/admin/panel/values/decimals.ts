// A Decimal is text from end to end, since a number would round it.
const PLAIN = /^(-?\d*)(?:\.(\d*))?$/;

/** With at least so many digits after the point. */
export function withScale(text: string, scale: number | undefined): string {
  const [, whole, fraction = ''] = PLAIN.exec(text) ?? [];
  return scale && whole ? `${whole}.${fraction.padEnd(scale, '0')}` : text;
}

/** As the API gives it: with no zeros at the end of its fraction. */
export function withoutPadding(text: string): string {
  return /^-?\d+\.\d*$/.test(text) ? text.replace(/\.?0*$/, '') : text;
}

/** How many digits it needs after the point. */
export function scaleOf(text: string): number {
  const [mantissa = '', exponent = 0] = text.split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const digits = (whole + fraction).replace(/0+$/, '');
  return /[1-9]/.test(digits) ? Math.max(0, digits.length - whole.length - Number(exponent)) : 0;
}
