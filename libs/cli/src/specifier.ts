import { otherDrive, relativeSpecifier } from '../../generator/src/print/relative-specifier.js';
import { InputError } from '../../input/src/input-error.js';

export function specifier(folder: string, target: string): string {
  const found = relativeSpecifier(folder, target);
  if (found === undefined) throw new InputError(otherDrive(folder, target));
  return found;
}
