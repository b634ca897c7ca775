import { InputError } from '../../../input/src/input-error.js';
import { isIdentifier, isReservedType, typeName } from '../draft/names.js';
import { printBlocks, relationLines, settle } from '../draft/print-schema.js';
import { writeAll } from '../file-changes.js';
import {
  appendBlock,
  blocksOf,
  locateSchema,
  readSchemaToEdit,
  setting,
  tableName,
  textsOf,
} from '../schema/schema-files.js';
import { draftModel } from './draft-model.js';
import { insertColumns, insertFields, requireNewColumns } from './existing-model.js';
import { parseFieldSpec } from './field-spec.js';

export function add(name: string, fields: string[], options: { schema?: string }): void {
  if (!isIdentifier(name) || isReservedType(name) || typeName(name, 'Model') !== name)
    throw new InputError(`"${name}" is not a name for a model. Try ${typeName(name, 'Model')}.`);
  const specs = fields.map(parseFieldSpec);
  const files = readSchemaToEdit(locateSchema(options.schema));
  const blocks = files.flatMap(blocksOf);
  const types = blocks.filter(({ kind }) => kind !== 'datasource' && kind !== 'generator');
  const rival = types.find((block) => block.name.toLowerCase() === name.toLowerCase());
  const existing =
    rival?.kind === 'model' && rival.name === name && specs.length > 0 ? rival : undefined;
  if (rival && !existing)
    throw new InputError(
      `${rival.file.path}:${rival.start + 1}: the schema has the ${rival.kind} ${rival.name} already.`,
    );
  const mapped = types.find((block) => block.kind !== 'enum' && tableName(block) === name);
  if (mapped && !existing)
    throw new InputError(
      `${mapped.file.path}:${mapped.start + 1}: the table of ${mapped.name} is called ${name} already.`,
    );

  const datasource = blocks.find(({ kind }) => kind === 'datasource');
  const provider = setting(datasource, 'provider') ?? 'sqlite';
  if (provider === 'mongodb' || provider === 'sqlserver')
    throw new InputError(
      `"add" does not know the rules of ${provider} for ids and relations. Edit the schema by hand.`,
    );
  const draft = draftModel(name, specs, blocks);
  if (existing) requireNewColumns(existing, draft);
  // Where Prisma keeps the relations itself, it refuses a cascade from a model to the same one.
  if (setting(datasource, 'relationMode') === 'prisma')
    for (const relation of draft.relations)
      relation.isRestricted = relation.from.model === relation.to.model;
  const naming = settle(
    draft,
    provider,
    types.flatMap((block) => [block.name, tableName(block)]).filter((taken) => taken !== name),
  );
  // A native type is spelled with the datasource's name.
  for (const column of draft.models[0]!.columns)
    column.nativeType &&= column.nativeType.replace(/^@db\./, `@${datasource?.name ?? 'db'}.`);

  const related = draft.models
    .filter(({ existingFields }) => existingFields)
    .map((model) => ({ model, block: types.find((item) => item.name === model.name)! }));
  // From the bottom up, so that each block is still where it was found.
  for (const { model, block } of related.sort((a, b) => b.block.start - a.block.start))
    insertFields(block, relationLines(draft, model, naming));
  if (existing) insertColumns(existing, draft.models[0]!, naming, provider);
  const home = existing?.file ?? datasource?.file ?? files[0]!;
  const namespace = setting(datasource, 'schemas');
  for (const lines of printBlocks(draft, naming, provider).slice(existing ? 1 : 0))
    appendBlock(
      home,
      namespace
        ? lines.toSpliced(-1, 0, ...(lines.includes('') ? [] : ['']), `  @@schema("${namespace}")`)
        : lines,
    );

  writeAll(textsOf(new Set([home, ...related.map(({ block }) => block.file)])));
  draft.notes.print();
  const others = related.map(({ block }) => block.name).reverse();
  const added = existing ? specs.map((spec) => `${name}.${spec.name}`).join(', ') : name;
  console.log(
    `Added ${added} to ${home.path}${others.length > 0 ? `, and its relations to ${others.join(', ')}` : ''}.`,
  );
}
