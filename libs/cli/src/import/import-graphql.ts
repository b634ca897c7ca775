// GraphQL type definitions. Each object type that is an entity is a model.
import {
  GraphQLError,
  Kind,
  OperationTypeNode,
  parse,
  valueFromASTUntyped,
  type ConstDirectiveNode,
  type DefinitionNode,
  type FieldDefinitionNode,
} from 'graphql';
import { upperFirst } from '../../../generator/src/naming/letter-case.js';
import { limitFields } from '../../../input/src/limits.js';
import type { ScalarName } from '../../../schema/src/definition.js';
import { followNames } from '../draft/complete.js';
import {
  canBeKey,
  placeOf,
  type Draft,
  type DraftColumn,
  type DraftEnum,
  type DraftModel,
} from '../draft/draft.js';
import { pairLinks, type Link } from '../draft/pair-links.js';
import { isObjectNode, keepEntities, unwrap, type Roots } from './entities/graphql-outlines.js';
import type { Source } from './source.js';

const SCALARS = new Map<string, ScalarName>([
  ...(['String', 'Int', 'Float', 'Boolean', 'DateTime', 'BigInt', 'Decimal', 'Bytes'] as const).map(
    (name) => [name, name] as const,
  ),
  ...['ID', 'ObjID', 'UUID', 'URL', 'Email'].map((name) => [name, 'String'] as const),
  ...['Date', 'Timestamp'].map((name) => [name, 'DateTime'] as const),
  ...['JSON', 'Json', 'JSONObject'].map((name) => [name, 'Json'] as const),
  ['Long', 'BigInt'],
]);
const KEY_SIDES = new Map<string, Link['key']>([
  ['belongsTo', 'here'],
  ['hasOne', 'there'],
  ['hasMany', 'there'],
  ['belongsToMany', 'many'],
  ['hasAndBelongsToMany', 'many'],
]);
const COLUMN_DIRECTIVES = ['id', 'unique', 'default', 'unmodifiable', 'deprecated'];
const ARGUMENTS: Record<string, string[]> = { default: ['value', 'to'], deprecated: ['reason'] };
/** What web pages and word processors put in. The parser gives only its number. */
const PASTED: [RegExp, string][] = [
  [/(?! )\p{Zs}/u, ' That is a no-break or wide space. Type a plain one.'],
  [/[“”„‘’]/, ' That is a curly quote. Write a straight one: "'],
];

type Definition = DefinitionNode & { name?: { value: string } };

export function importGraphql(draft: Draft, sources: Source[]): void {
  const reader = new Reader(draft);
  const all = sources.flatMap((source) => definitionsIn(source).map((node) => ({ source, node })));
  const nodes = all.map(({ node }) => node);
  const roots = rootsOf(nodes);
  const kept = draft.literal ? undefined : keepEntities(nodes, roots, draft.notes);
  const bodies = all.flatMap(({ source, node }) => {
    const own = kept ? kept(node) : node;
    return (own && reader.declare(source, own, roots)) ?? [];
  });
  for (const read of bodies) read();
  reader.noteUnusedEnums();
  const models = [...reader.models.values()];
  for (const model of models)
    if (model.id.length === 0)
      model.id = model.columns.filter((item) => item.name === 'id' && canBeKey(item));
  pairLinks(draft, reader.links);
  followNames(draft, models);
}

function rootsOf(nodes: Definition[]): Roots {
  // Where a schema names its roots, a type called Subscription is one like any other.
  const isNamed = nodes.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION);
  const usual = isNamed ? [] : Object.values(OperationTypeNode);
  const roots: Roots = new Map(usual.map((operation) => [upperFirst(operation), operation]));
  for (const node of nodes)
    if (node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION)
      for (const { type, operation } of node.operationTypes ?? [])
        roots.set(type.name.value, operation);
  return roots;
}

function definitionsIn(source: Source): readonly Definition[] {
  try {
    return source.parsing(() => parse(source.code)).definitions;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const position = error.positions![0]!;
    const hint = PASTED.find(([pattern]) => pattern.test(source.text.charAt(position)))?.[1] ?? '';
    throw source.errorAt(position, error.message + hint);
  }
}

function argumentOf(directive: ConstDirectiveNode | undefined, ...names: string[]): unknown {
  const node = directive?.arguments?.find(({ name }) => names.includes(name.value))?.value;
  // A long number keeps its digits as text.
  return (node?.kind === Kind.INT || node?.kind === Kind.FLOAT) && node.value.length > 15
    ? node.value
    : node && valueFromASTUntyped(node);
}

class Reader {
  readonly models = new Map<string, DraftModel>();
  readonly links: Link[] = [];
  private readonly enums = new Map<string, DraftEnum>();
  private readonly fieldNames = new Map<DraftModel, Set<string>>();
  private readonly others = new Map<string, Kind>();

  constructor(private readonly draft: Draft) {}

  /** Gives the step that reads a type's fields, for when all the names are known. */
  declare(source: Source, node: Definition, roots: Roots): (() => void) | undefined {
    const { notes } = this.draft;
    const name = node.name?.value ?? 'An operation';
    const description = 'description' in node ? node.description?.value : undefined;
    const noteDirectives = (
      place: string,
      directives: readonly ConstDirectiveNode[] = [],
    ): void => {
      for (const directive of directives)
        notes.add(place, `@${directive.name.value} is not known, and is left out.`);
    };
    if (node.kind === Kind.ENUM_TYPE_DEFINITION || node.kind === Kind.ENUM_TYPE_EXTENSION) {
      const item: DraftEnum = this.enums.get(name) ?? { name, description, values: [] };
      item.values = [
        ...new Set([...item.values, ...(node.values ?? []).map((value) => value.name.value)]),
      ];
      if (item.values.length > 0) this.enums.set(name, item);
      for (const value of node.values ?? []) {
        if (value.description)
          (item.valueDescriptions ??= new Map()).set(value.name.value, value.description.value);
        noteDirectives(`${name}.${value.name.value}`, value.directives);
      }
      noteDirectives(name, node.directives);
    } else if (isObjectNode(node) && !roots.has(name)) {
      const model = this.models.get(name) ?? this.draft.addModel(name, source.path);
      this.models.set(name, model);
      model.description ??= description;
      noteDirectives(name, node.directives);
      return () => node.fields?.forEach((field) => this.readField(source, model, field));
    } else if (
      ![Kind.SCHEMA_DEFINITION, Kind.SCHEMA_EXTENSION, Kind.DIRECTIVE_DEFINITION].includes(
        node.kind,
      )
    ) {
      this.others.set(name, node.kind);
      if (node.kind !== Kind.SCALAR_TYPE_DEFINITION)
        notes.add(name, 'describes no stored rows, and is left out.');
    }
    return undefined;
  }

  noteUnusedEnums(): void {
    const used = new Set(
      [...this.models.values()].flatMap(({ columns }) => columns.map(({ type }) => type)),
    );
    for (const item of this.enums.values())
      if (!used.has(item)) this.draft.notes.add(item.name, 'no model uses it, so it is left out.');
  }

  private readField(source: Source, model: DraftModel, field: FieldDefinitionNode): void {
    const name = field.name.value;
    const refuse = (problem: string): Error =>
      source.errorAt(field.name.loc!.start, `${placeOf(model, { name })} ${problem}`);
    const note = (story: string): void => this.draft.notes.add(placeOf(model, { name }), story);
    const names = this.fieldNames.get(model) ?? new Set<string>();
    if (names.has(name)) throw refuse('is defined twice.');
    this.fieldNames.set(model, names.add(name));
    limitFields(source.path, model.name, names.size);
    if (field.arguments?.length) note('its arguments are left out.');

    const { named, depth } = unwrap(field.type);
    const directives = new Map(field.directives?.map((item) => [item.name.value, item]));
    const target = depth < 2 ? this.models.get(named) : undefined;
    const side = [...directives.keys()].find((item) => KEY_SIDES.has(item));
    const isList = side !== undefined && side.endsWith('Many');
    if (side && (!target || isList !== (depth === 1)))
      throw refuse(`has @${side}, so its type must be ${isList ? 'a list of a' : 'one'} model.`);
    for (const [item, { arguments: given = [] }] of directives) {
      if (!(target ? [side, 'unique', 'unmodifiable'] : COLUMN_DIRECTIVES).includes(item))
        note(`@${item} is not known here, and is left out.`);
      else
        for (const { name: argument } of given)
          if (!(item === side ? ['as'] : ARGUMENTS[item])?.includes(argument.value))
            note(`@${item}(${argument.value}:) is not known, and is left out.`);
    }
    const common = {
      name,
      list: depth === 1,
      optional: field.type.kind !== Kind.NON_NULL_TYPE,
      unique: directives.has('unique'),
      description: field.description?.value,
    };
    if (target) {
      const inverse = argumentOf(directives.get(side ?? ''), 'as') ?? undefined;
      if (inverse !== undefined && typeof inverse !== 'string')
        throw refuse(`has @${side}(as:), which must be the name of a field of ${target.name}.`);
      this.links.push({
        ...common,
        model,
        target,
        inverse,
        key: KEY_SIDES.get(side ?? ''),
        isFixed: directives.has('unmodifiable'),
      });
      return;
    }
    if (
      !this.models.has(named) &&
      !this.enums.has(named) &&
      !SCALARS.has(named) &&
      !this.others.has(named)
    )
      throw refuse(`has the type ${named}, which is not defined.`);

    const type = this.typeOf(named, depth, note);
    const value = argumentOf(directives.get('default'), 'value', 'to');
    const isNow = type === 'DateTime' && /^now(\(\))?$/i.test(String(value));
    const column: DraftColumn = {
      ...common,
      type,
      list: common.list && type !== 'Json',
      default: directives.has('default') ? (isNow ? { call: 'now' } : { value }) : undefined,
      hide: directives.has('unmodifiable') ? ['update'] : [],
      deprecation: directives.has('deprecated')
        ? String(argumentOf(directives.get('deprecated'), 'reason') ?? 'Deprecated.')
        : undefined,
    };
    model.columns.push(column);
    if (directives.has('id') && !canBeKey(column))
      throw refuse('is a list or Json, and so cannot have @id.');
    if (directives.has('id')) model.id.push(column);
  }

  private typeOf(named: string, depth: number, note: (story: string) => void): DraftColumn['type'] {
    const known = depth < 2 ? (this.enums.get(named) ?? SCALARS.get(named)) : undefined;
    if (known) return known;
    const isScalar = depth < 2 && this.others.get(named) === Kind.SCALAR_TYPE_DEFINITION;
    note(
      `Prisma has no ${depth < 2 ? named : 'lists of lists'}, so it is ${isScalar ? 'a String' : 'Json'}.`,
    );
    return isScalar ? 'String' : 'Json';
  }
}
