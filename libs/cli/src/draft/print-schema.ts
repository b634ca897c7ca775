// The one printer: from a completed draft to a Prisma schema, laid out as `prisma format` would.
import { completeDraft, isUnique } from './complete.js';
import type { Draft, DraftColumn, DraftEnum, DraftModel, Provider } from './draft.js';
import { fitProvider } from './fit-provider.js';
import { Naming } from './name-draft.js';
import {
  annotationText,
  columnLine,
  columnList,
  prose,
  quoted,
  relationLine,
  type Line,
} from './print-fields.js';

const comment = (text: string): string => `/// ${text}`.trimEnd();

/** Completes the draft in place, and names its parts. */
export function settle(draft: Draft, provider: string, takenTypes?: string[]): Naming {
  completeDraft(draft);
  fitProvider(draft, provider);
  return new Naming(draft, takenTypes);
}

export function printSchema(draft: Draft, naming: Naming, provider: Provider): string {
  const header = `datasource db {
  provider = "${provider}"
}

generator client {
  provider = "prisma-client"
  output   = "../src/generated/prisma"
}

generator nestjs {
  provider = "prisma-nestjs"
  output   = "../src/generated/nestjs"
}`;
  return `${[header, ...printBlocks(draft, naming, provider).map((lines) => lines.join('\n'))].join('\n\n')}\n`;
}

/** The lines of each model and enum that is new. */
export function printBlocks(draft: Draft, naming: Naming, provider: string): string[][] {
  return [
    ...draft.models
      .filter(({ existingFields }) => !existingFields)
      .map((model) => printModel(draft, model, naming, provider)),
    ...naming.enums.filter(({ exists }) => !exists).map((item) => printEnum(item, naming)),
  ];
}

export function relationLines({ relations }: Draft, model: DraftModel, naming: Naming): Line[] {
  const ends = (side: 'from' | 'to'): Line[] =>
    relations
      .filter((item) => item[side].model === model)
      .map((item) => relationLine(item, item[side], naming));
  return [...ends('from'), ...ends('to')];
}

function printModel(draft: Draft, model: DraftModel, naming: Naming, provider: string): string[] {
  const { id, uniques, columns, directives = [] } = model;
  const foreignKeys = draft.relations.flatMap(({ from, columns: key }) =>
    from.model === model && key ? [key] : [],
  );
  // PostgreSQL and SQLite do not index a foreign key by themselves.
  const isCovered = (key: DraftColumn[]): boolean =>
    isUnique(model, key) || key.every((column, index) => id[index] === column);
  const indexes = [
    ...foreignKeys,
    ...columns.filter(({ indexed }) => indexed).map((column) => [column]),
  ].filter((key) => !isCovered(key));
  const attributes = new Set([
    ...(id.length > 1 ? [`@@id(${columnList(id, naming)})`] : []),
    ...uniques.map((key) => `@@unique(${columnList(key, naming)})`),
    ...indexes.map((key) => `@@index(${columnList(key, naming)})`),
  ]);
  const lines = [
    ...columns.map((column) => columnLine(column, model, naming, provider)),
    ...relationLines(draft, model, naming),
  ];
  return [
    ...[
      ...prose(model.description),
      ...directives.map((text) => `@@NestJS.directive(${annotationText(text)})`),
    ].map(comment),
    `model ${naming.of(model)} {`,
    ...aligned(lines),
    ...(attributes.size > 0 ? ['', ...[...attributes].map((text) => `  ${text}`)] : []),
    '}',
  ];
}

function printEnum(item: DraftEnum, naming: Naming): string[] {
  const lines = item.values.map((value): Line => {
    const name = naming.valueName(item, value);
    // A database's enum has no empty value, and Prisma does not escape a quote in one.
    const isMapped = name !== value && /^[^\p{C}'\\]{1,60}$/u.test(value);
    return {
      comments: prose(item.valueDescriptions?.get(value)),
      cells: [name, isMapped ? `@map(${quoted(value)})` : '', ''],
    };
  });
  return [
    ...prose(item.description).map(comment),
    `enum ${naming.of(item)} {`,
    ...aligned(lines),
    '}',
  ];
}

/** `least` are the widths of the first two columns among lines that are there already. */
export function aligned(lines: Line[], least = [0, 0], indent = '  '): string[] {
  const widths = least.map((width, index) =>
    Math.max(width, ...lines.map(({ cells }) => cells[index]!.length)),
  );
  return lines.flatMap(({ comments, cells }) =>
    [
      ...comments.map(comment),
      cells
        .map((cell, index) => cell.padEnd(widths[index] ?? 0))
        .join(' ')
        .trimEnd(),
    ].map((text) => indent + text),
  );
}
