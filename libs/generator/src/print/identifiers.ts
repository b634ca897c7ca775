/** Where each name that emitted code takes from a library comes from. */
export const LIBRARIES = {
  '@nestjs/graphql': [
    ...['ArgsType', 'Directive', 'Field', 'Float', 'ID', 'InputType', 'Int', 'ObjectType'],
    ...['registerEnumType'],
  ],
  graphql: ['GraphQLResolveInfo'],
  'prisma-nestjs/internal': [
    ...[
      'Action',
      'AffectedRowsOutput',
      'ApiRuntime',
      'ArgumentFields',
      'ArgumentTranslator',
      'childrenCost',
    ],
    ...[
      'CountField',
      'decorate',
      'defineApi',
      'JsonNullValueFilter',
      'NullsOrder',
      'PrismaContext',
    ],
    ...['QueryMode', 'Ref', 'Relation', 'RelationCounts', 'scalars', 'SharedInput', 'SortOrder'],
    ...[
      'ModelResolver',
      'compatScalars',
      'SortOrderInput',
      'PageInfo',
      'Connection',
      'Events',
      'Reference',
      'FieldsOf',
      'InputFields',
      'lazyType',
      'Methods',
      'optionalField',
      'OutputFields',
      'requiredField',
      'onAnyClass',
      'Verbatim',
      'ListMetadata',
      'SimpleId',
      'SimpleOperation',
      'DeletedRows',
      'RelationAggregate',
      'NodeInterface',
      'RelayNodeResolver',
      'customScalar',
      'jsonType',
    ],
  ],
  'prisma-nestjs/internal/rest': [
    ...['defineRest', 'RestArgs', 'RestController', 'RestRoute', 'RestRuntime', 'UploadRoute'],
  ],
  'prisma-nestjs/internal/uploads': ['UploadTicket', 'UploadTicketResolver'],
} as const;

export type LibraryName = (typeof LIBRARIES)[keyof typeof LIBRARIES][number];

const GLOBALS = `Array AsyncIterableIterator BigInt Boolean Date Function Infinity Map NaN Number Object Omit Promise Record
  Reflect String Symbol TypeError Uint8Array WeakMap arguments eval exports globalThis module
  require undefined`;

const KEYWORDS = `any as await bigint boolean break case catch class const continue debugger default
  delete do else enum export extends false finally for function if implements import in infer
  instanceof interface keyof let never new null number object package private protected public
  readonly return static string super switch symbol this throw true try type typeof unique unknown
  var void while with yield`;

const OUR_OWN = ['api', 'model', 'args', 'context', 'info', 'parent', 'Prisma'];

const RESERVED = new Set<string>([
  ...Object.values(LIBRARIES).flat(),
  ...`${GLOBALS} ${KEYWORDS}`.split(/\s+/),
  ...OUR_OWN,
]);

/**
 * What a class is called inside the emitted files. No Prisma name has a `$`, so the stand-in is
 * free. The index exports the class under its real name.
 */
export function identifier(name: string): string {
  return RESERVED.has(name) ? `${name}$` : name;
}

export function isKeyword(name: string): boolean {
  return `${KEYWORDS} undefined`.split(/\s+/).includes(name);
}

// Nest calls the lifecycle hooks of a provider, and awaits one that has a `then`.
const SPECIAL_METHODS = new Set([
  ...['constructor', 'then', 'onModuleInit', 'onModuleDestroy', 'onApplicationBootstrap'],
  ...['beforeApplicationShutdown', 'onApplicationShutdown'],
]);

export function methodName(field: string): string {
  return SPECIAL_METHODS.has(field) || field in Object.prototype ? `${field}$` : field;
}
