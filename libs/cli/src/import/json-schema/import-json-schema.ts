// JSON Schema, and the schemas of an OpenAPI document. Each named object with properties is a model,
// unless an API has it for something other than an entity.
import { limitFields } from '../../../../input/src/limits.js';
import { isPlainObject, toArray, type PlainObject } from '../../../../schema/src/objects.js';
import { followNames } from '../../draft/complete.js';
import { isKeyName } from '../../draft/conventions.js';
import { placeOf, type Draft, type DraftEnum, type DraftModel } from '../../draft/draft.js';
import { pairLinks, type Link } from '../../draft/pair-links.js';
import { declareKeys, type DeclaredKeys } from '../declared-keys.js';
import { LeftOut, type Unwrapped } from '../entities/left-out.js';
import type { Outline } from '../entities/outline.js';
import type { Source } from '../source.js';
import { readDirectives } from './directives.js';
import { Flattener, type Flat } from './flatten.js';
import { Outlines, type NamedObject } from './outlines.js';
import { noteUnused, readColumn, SHARED_KEYWORDS, textOf } from './read-column.js';
import { References, spelled, type Schema } from './references.js';

const MODEL_KEYWORDS = [
  ...SHARED_KEYWORDS,
  'properties',
  'required',
  'primaryKey',
  'uniqueKeys',
  'foreignKeys',
];

export function importJsonSchema(draft: Draft, sources: Source[]): void {
  const references = new References(sources);
  const reader = new Reader(draft, references);
  for (const [source, root] of references.roots) source.parsing(() => reader.declare(source, root));
  sources[0]!.parsing(() => reader.read());
}

function isApi(root: Schema): boolean {
  return root.openapi !== undefined || root.swagger !== undefined;
}

class Reader {
  private readonly objects: NamedObject[] = [];
  private readonly models = new Map<Schema, DraftModel>();
  private readonly outlined = new Map<Outline, DraftModel>();
  private readonly changes = new Map<DraftModel, Map<string, Unwrapped | undefined>>();
  private readonly flattener: Flattener;
  private readonly names = new Map<Schema, string>();
  private readonly enums = new Map<Schema, DraftEnum>();
  private readonly links: Link[] = [];
  private readonly used = new Set<Schema>();

  constructor(
    private readonly draft: Draft,
    private readonly references: References,
  ) {
    this.flattener = new Flattener(references);
  }

  declare(source: Source, root: Schema): void {
    const isModel = ({ schema, through }: Flat): boolean =>
      Boolean(schema.properties) &&
      !through.some((other) => this.flattener.flatten(other).schema.properties);
    const components = isPlainObject(root.components) ? root.components : {};
    const definitions = [root.definitions, root.$defs, components.schemas]
      .filter(isPlainObject)
      .flatMap(Object.entries) as [string, unknown][];
    const isOfApi = isApi(root);
    if (isOfApi && root.paths)
      this.draft.notes.add(
        source.path,
        this.draft.literal
          ? 'only its schemas are read, and not its paths.'
          : 'its paths only tell which of its schemas are entities, and are not served.',
      );
    const top = !isOfApi && root.type === 'array' && isPlainObject(root.items) ? root.items : root;
    const named: [string, unknown][] =
      isOfApi || top.$ref ? definitions : [[textOf(top.title) ?? source.stem, top], ...definitions];

    for (const [name, schema] of named) {
      if (!isPlainObject(schema)) continue;
      if (isModel(this.flattener.flatten(schema)))
        this.objects.push({ schema, name, origin: source.path, isOfApi });
      else if (schema !== top) this.names.set(schema, name);
    }
  }

  read(): void {
    const { draft } = this;
    this.addModels();
    const keys = [...this.models].map(([schema, model]) =>
      this.readModel(model, this.flattener.flatten(schema)),
    );
    for (const [schema, name] of this.names)
      if (!this.used.has(schema))
        draft.notes.add(
          name,
          this.flattener.flatten(schema).schema.properties
            ? 'has only the properties of another schema, and no model uses it, so it is left out.'
            : 'is no object with properties, and no model uses it, so it is left out.',
        );
    declareKeys(draft, keys);
    pairLinks(draft, this.links);
    followNames(draft, [...this.models.values()]);
  }

  private addModels(): void {
    const { draft, references } = this;
    const isJudged = !draft.literal && this.objects.some(({ isOfApi }) => isOfApi);
    const outlines = new Outlines(isJudged ? this.objects : [], references, this.flattener);
    if (isJudged) for (const root of references.roots.values()) outlines.readPaths(root);
    const leftOut = new LeftOut(outlines.all, draft.notes);
    for (const { schema, name, origin } of this.objects) {
      const outline = outlines.of(schema);
      if (leftOut.has(outline)) continue;
      const model = draft.addModel(name, origin);
      this.models.set(schema, model);
      if (!outline) continue;
      this.outlined.set(outline, model);
      this.changes.set(model, leftOut.changesTo(outline));
    }
  }

  private readModel(model: DraftModel, { schema, remote }: Flat): DeclaredKeys {
    const note = (story: string): void => this.draft.notes.add(model.name, story);
    if (remote)
      note(`extends ${remote}, which is never fetched, so the properties from there are left out.`);
    noteUnused(
      schema,
      schema.additionalProperties === false
        ? [...MODEL_KEYWORDS, 'additionalProperties']
        : MODEL_KEYWORDS,
      note,
    );
    model.description = textOf(schema.description);
    model.directives = readDirectives(schema['x-graphql-directives'], note);

    limitFields(model.origin, model.name, Object.keys(schema.properties as PlainObject).length);
    const properties = Object.entries(schema.properties as PlainObject).map(([name, given]) => {
      const flat = this.flattener.flatten(given);
      this.readProperty(model, name, given, flat, (schema.required as unknown[]).includes(name));
      return [name, flat.schema] as const;
    });
    for (const name of schema.required as unknown[])
      if (!remote && !Object.hasOwn(schema.properties as PlainObject, spelled(name)))
        note(`requires ${spelled(name)}, which is not among its properties, and is left out.`);
    const marked = properties
      .filter(([, own]) => own.primaryKey === true || own['x-primary-key'] === true)
      .map(([name]) => name);
    const pointing = properties.flatMap(([fields, own]) => {
      const [resource, field] = textOf(own['x-foreign-key'])?.split('.') ?? [];
      return resource ? { fields, reference: { resource, fields: field } } : [];
    });
    const { primaryKey = marked, uniqueKeys, foreignKeys = [] } = schema;
    return { model, primaryKey, uniqueKeys, foreignKeys: [...toArray(foreignKeys), ...pointing] };
  }

  private readProperty(
    model: DraftModel,
    name: string,
    given: unknown,
    own: Flat,
    isRequired: boolean,
  ): void {
    const note = (story: string): void => this.draft.notes.add(placeOf(model, { name }), story);
    const list = toArray(own.schema.type).includes('array') && isPlainObject(own.schema.items);
    const item = list ? this.flattener.flatten(own.schema.items) : own;
    for (const schema of [...own.through, ...item.through]) this.used.add(schema);

    const changes = this.changes.get(model);
    const unwrapped = changes?.get(name);
    if (!unwrapped && changes?.has(name)) return;
    const target = unwrapped
      ? this.outlined.get(unwrapped.type)
      : item.through.map((schema) => this.models.get(schema)).find(Boolean);
    if (target) {
      const { $ref, allOf, oneOf, anyOf, nullable, ...beside } = given as Schema;
      if (!unwrapped)
        noteUnused(beside, ['type', 'items', 'title', 'description', 'unique', 'x-unique'], note);
      const unique = beside.unique === true || beside['x-unique'] === true;
      this.links.push({
        model,
        name,
        target,
        list: unwrapped?.list ?? list,
        unique,
        optional: own.nullable || !isRequired,
        description: textOf(beside.description),
      });
      return;
    }
    const enumOf = (values: string[]): DraftEnum => {
      const shared = item.through.findLast((schema) => this.names.has(schema));
      if (!shared) return { name: `${model.name} ${name}`, values };
      if (!this.enums.has(shared))
        this.enums.set(shared, {
          name: this.names.get(shared)!,
          values,
          description: textOf(shared.description),
        });
      return this.enums.get(shared)!;
    };
    const column = readColumn(name, own, item, enumOf, note);
    if (column.type === 'Float' && isKeyName(name)) {
      column.type = 'Int';
      note('is a number that is named like a key, so it is an Int.');
    }
    model.columns.push({
      ...column,
      optional: own.nullable || (!isRequired && own.schema.default == null),
    });
  }
}
