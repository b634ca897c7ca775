import platform from 'node:path';

/** How a module in `folder` names `target`. It cannot, if that is on another drive. */
export function relativeSpecifier(
  folder: string,
  target: string,
  path = platform,
): string | undefined {
  const steps = path.relative(folder, target);
  if (path.isAbsolute(steps)) return undefined;
  return steps.replaceAll(path.sep, '/').replace(/^(?!\.\.\/)/, './');
}

export function otherDrive(folder: string, target: string): string {
  return `${folder} cannot import ${target}, which is on another drive. Put both on one.`;
}
