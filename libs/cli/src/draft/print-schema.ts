// The one printer: from a completed draft to a Prisma schema, laid out as `prisma format` would.
import { completeDraft } from './complete.js';
import type { Draft, DraftEnum, DraftModel, Provider } from './draft.js';
import { fitProvider } from './fit-provider.js';
import { Naming } from './name-draft.js';
import {
  annotationText,
  columnLine,
  prose,
  quoted,
  relationLine,
  type Line,
} from './print-fields.js';
import { keyLines } from './print-keys.js';
import { storedValue } from './stored-value.js';

const comment = (text: string): string => `/// ${text}`.trimEnd();

/** Completes the draft in place, and names its parts. */
export function settle(draft: Draft, provider: string, takenTypes?: string[]): Naming {
  completeDraft(draft);
  fitProvider(draft, provider);
  return new Naming(draft, takenTypes);
}

export function printSchema(draft: Draft, naming: Naming, provider: Provider): string {
  const schemas = schemasOf(draft, naming);
  const hasViews = draft.models.some(({ stored }) => stored?.isView);
  const client = hasViews
    ? `provider        = "prisma-client"
  output          = "../src/generated/prisma"
  previewFeatures = ["views"]`
    : `provider = "prisma-client"
  output   = "../src/generated/prisma"`;
  const header = `datasource db {
  provider = "${provider}"${schemas.length > 0 ? `\n  schemas  = [${schemas.map(quoted).join(', ')}]` : ''}
}

generator client {
  ${client}
}

generator nestjs {
  provider = "prisma-nestjs"
  output   = "../src/generated/nestjs"
}`;
  return `${[header, ...printBlocks(draft, naming, provider).map((lines) => lines.join('\n'))].join('\n\n')}\n`;
}

/** None, unless something is outside PostgreSQL's usual one. Then every model and enum must name its own. */
function schemasOf({ models }: Draft, { enums }: Naming): string[] {
  const schemas = new Set([...models, ...enums].flatMap(({ stored }) => stored?.schema ?? []));
  return [...schemas].some((schema) => schema !== 'public') ? [...schemas].sort() : [];
}

/** The lines of each model and enum that is new. */
export function printBlocks(draft: Draft, naming: Naming, provider: string): string[][] {
  const hasSchemas = schemasOf(draft, naming).length > 0;
  const whereabouts = (item: DraftModel | DraftEnum): string[] => {
    const { name = naming.of(item), schema } = item.stored ?? {};
    return [
      ...(name === naming.of(item) ? [] : [`@@map(${quoted(name)})`]),
      ...(hasSchemas ? [`@@schema(${quoted(schema!)})`] : []),
    ];
  };
  const closed = (lines: string[], attributes: string[]): string[] => [
    ...lines,
    ...(attributes.length > 0 ? ['', ...attributes.map((text) => `  ${text}`)] : []),
    '}',
  ];
  return [
    ...draft.models
      .filter(({ existingFields }) => !existingFields)
      .map((model) =>
        closed(modelLines(draft, model, naming, provider), [
          ...keyLines(draft, model, naming),
          ...whereabouts(model),
        ]),
      ),
    ...naming.enums
      .filter(({ exists }) => !exists)
      .map((item) => closed(enumLines(item, naming), whereabouts(item))),
  ];
}

export function relationLines({ relations }: Draft, model: DraftModel, naming: Naming): Line[] {
  const ends = (side: 'from' | 'to'): Line[] =>
    relations
      .filter((item) => item[side].model === model)
      .map((item) => relationLine(item, item[side], naming));
  return [...ends('from'), ...ends('to')];
}

function modelLines(draft: Draft, model: DraftModel, naming: Naming, provider: string): string[] {
  const { columns, directives = [], actions, stored } = model;
  const lines = [
    ...columns.map((column) => columnLine(column, model, naming, provider)),
    ...relationLines(draft, model, naming),
  ];
  return [
    ...[
      ...prose(model.description),
      ...directives.map((text) => `@@NestJS.directive(${annotationText(text)})`),
      ...(actions ? [`@@NestJS.actions(${actions.join(', ')})`] : []),
    ].map(comment),
    `${stored?.isView ? 'view' : 'model'} ${naming.of(model)} {`,
    ...aligned(lines),
  ];
}

function enumLines(item: DraftEnum, naming: Naming): string[] {
  const lines = item.values.map((value): Line => {
    const name = naming.valueName(item, value);
    const isMapped = name !== storedValue(item, value, naming);
    return {
      comments: prose(item.valueDescriptions?.get(value)),
      cells: [name, isMapped ? `@map(${quoted(value)})` : '', ''],
    };
  });
  return [...prose(item.description).map(comment), `enum ${naming.of(item)} {`, ...aligned(lines)];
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
