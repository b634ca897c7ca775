import type {
  AnnotatedEnum,
  AnnotatedModel,
  AnnotatedSchema,
} from '../annotations/annotated-schema.js';
import { hasUploads } from '../annotations/uploads.js';
import { GeneratorError } from '../generator-error.js';
import type { Settings } from '../options/settings.js';
import { pascalCase, upperFirst } from './letter-case.js';
import { NamePool } from './name-pool.js';

export interface EntityNames {
  /** What derived names are made from: `Stem`WhereInput, create`Stem`. */
  stem: string;
  /** The GraphQL type. It differs from the stem only where GraphQL reserves that. */
  typeName: string;
}

export type NamedSchema = AnnotatedSchema<EntityNames>;
export type NamedModel = AnnotatedModel & EntityNames;
export type NamedEnum = AnnotatedEnum & EntityNames;

/** GraphQL's own types, our scalars, the types that the runtime defines, and our other exports. */
export const RESERVED_TYPE_NAMES: readonly string[] = [
  ...['Query', 'Mutation', 'Subscription', 'String', 'Int', 'Float', 'Boolean', 'ID'],
  ...['DateTime', 'JSON', 'BigInt', 'Decimal', 'Bytes'],
  ...[
    'SortOrder',
    'SortOrderInput',
    'NullsOrder',
    'QueryMode',
    'JsonNullValueFilter',
    'AffectedRowsOutput',
  ],
  ...['resolvers', 'crudResolvers', 'relationResolvers', 'toPrismaArgs'],
];

export const UPLOAD_EXPORTS = ['UploadTicket', 'UploadTicketResolver', 'UploadTicketController'];

const COMPAT_SCALARS = ['DateTimeISO', 'Byte'];
const NODE_EXPORTS = ['Node', 'NodeResolver'];
const SIMPLE_EXPORTS = ['ListMetadata', 'simpleResolvers'];

type Entity = AnnotatedModel | AnnotatedEnum;

/** Names the models and enums. They choose before any derived type does. */
export function nameEntities(schema: AnnotatedSchema, { compat, extras }: Settings): NamedSchema {
  const wantedName = (entity: Entity): string => entity.notes.rename ?? defaultName(entity, compat);
  const entities = [...schema.models.filter((model) => !model.hidden), ...schema.enums];
  refuseClashingRenames(entities, wantedName);

  // A name written just so goes before one that only becomes it, and the order of the schema's
  // text plays no part.
  const rank = (entity: Entity): number => (wantedName(entity) === written(entity) ? 0 : 1);
  entities.sort((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1));
  const pool = new NamePool();
  const stems = new Map(entities.map((entity) => [entity, pool.take(wantedName(entity))]));

  const name = <T extends Entity>(entity: T): T & EntityNames => {
    const stem = stems.get(entity) ?? entity.name;
    const suffix = 'values' in entity ? 'Enum' : 'Model';
    const reserved =
      RESERVED_TYPE_NAMES.includes(stem) ||
      (compat && COMPAT_SCALARS.includes(stem)) ||
      (extras.includes('connections') && stem === 'PageInfo') ||
      (extras.includes('simple') && SIMPLE_EXPORTS.includes(stem)) ||
      (extras.includes('node') && NODE_EXPORTS.includes(stem)) ||
      (extras.includes('rest') && stem === 'controllers') ||
      (UPLOAD_EXPORTS.includes(stem) && hasUploads(schema)) ||
      (stem === 'DeletedRows' && schema.models.some(({ notes }) => notes.softDelete));
    return { ...entity, stem, typeName: reserved ? pool.take(stem + suffix) : stem };
  };
  return { ...schema, models: schema.models.map(name), enums: schema.enums.map(name) };
}

function written(entity: Entity): string {
  return entity.notes.rename ?? entity.name;
}

function defaultName(entity: Entity, compat: boolean): string {
  if ('values' in entity) return entity.name;
  return compat ? upperFirst(entity.name) : pascalCase(entity.name);
}

function refuseClashingRenames(entities: Entity[], wantedName: (entity: Entity) => string): void {
  const problems: string[] = [];
  const claims = new Map<string, Entity>();
  for (const entity of entities) {
    const name = wantedName(entity);
    const earlier = claims.get(name);
    claims.set(name, entity);
    if (entity.notes.rename !== undefined && RESERVED_TYPE_NAMES.includes(name)) {
      problems.push(
        `${entity.name} is renamed to "${name}", which is the name of a built-in type. ` +
          'Choose another name in @@NestJS.type.',
      );
    } else if (earlier && (earlier.notes.rename ?? entity.notes.rename) !== undefined) {
      problems.push(
        `${earlier.name} and ${entity.name} would both be the type "${name}". ` +
          'Choose another name in @@NestJS.type.',
      );
    }
  }
  if (problems.length > 0) throw new GeneratorError(...problems);
}
