import { findBreakingChanges, findDangerousChanges } from 'graphql';
import { located, readOperations, readSchema } from './documents.js';
import { invalidities, operationBreaks } from './operation-breaks.js';

export interface Verdict {
  report: string;
  passed: boolean;
}

export async function check(
  oldPath: string,
  newPath: string,
  patterns?: string[],
): Promise<Verdict> {
  const [before, after] = [readSchema(oldPath), readSchema(newPath)];
  const breaking = findBreakingChanges(before, after).map(({ description }) => description);
  const dangerous = findDangerousChanges(before, after).map(({ description }) => description);
  const sections = [section('Breaking changes', breaking), section('Dangerous changes', dangerous)];
  if (!patterns) return { report: sections.join('\n\n'), passed: breaking.length === 0 };

  const [skipped, breaks] = [new Set<string>(), new Set<string>()];
  const operations = await readOperations(patterns);
  for (const document of operations) {
    const wasValid = invalidities(before, document).length === 0;
    const errors = wasValid
      ? operationBreaks(before, after, document)
      : invalidities(after, document);
    for (const error of errors) (wasValid ? breaks : skipped).add(located(error));
  }
  if (skipped.size > 0)
    sections.push(section('Errors in operations that neither schema accepts', [...skipped]));
  sections.push(
    section(
      `Breaks in the ${operations.length === 1 ? 'operation' : `${operations.length} operations`}`,
      [...breaks],
    ),
  );
  return { report: sections.join('\n\n'), passed: breaks.size === 0 };
}

function section(title: string, lines: string[]): string {
  return [`${title}: ${lines.length || 'none'}`, ...lines.map((line) => `  ${line}`)].join('\n');
}
