import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { GeneratorError } from '../generator-error.js';
import { schemaPaths } from '../prisma/schema-text.js';
import { lostAnnotations } from './lost-annotations.js';

/** Finds what Prisma has lost of the schema's files without a word. */
export function checkFiles(schemaPath: string, warn: (warning: string) => void): void {
  const problems: string[] = [];
  for (const path of schemaPaths(schemaPath).filter((item) => existsSync(item))) {
    const [name, bytes] = [relative('.', path), readFileSync(path)];
    if (!isUtf8(bytes))
      warn(
        `${name} is not in UTF-8, so Prisma reads letters such as é as \uFFFD, in descriptions, annotations and defaults. Save it as UTF-8.`,
      );
    for (const { line, problem, isWarning } of lostAnnotations(bytes.toString())) {
      if (isWarning) warn(`${name}:${line}: ${problem}`);
      else problems.push(`${name}:${line}: ${problem}`);
    }
  }
  if (problems.length > 0) throw new GeneratorError(...problems);
}
