import type { ApiMethod, ApiResolver } from '../api/api-model.js';
import type { Member, Parameter } from './declarations.js';
import { methodName } from './identifiers.js';
import { METADATA_MODULE } from './layout.js';
import { directives, documentation } from './print-type.js';
import { library } from './source-file.js';
import { call, quote } from './syntax.js';
import { reference, typeName, typeThunk, type Scope } from './type-expressions.js';

/** The resolvers of one model. Each method is one call into the runtime. */
export function printResolvers(scope: Scope, resolvers: ApiResolver[]): void {
  const { file, layout } = scope;
  if (file.runs) {
    const api = file.value({ module: METADATA_MODULE, name: 'api' });
    file.add(`const model = ${api}.model(${quote(resolvers[0]!.owner)});`);
  }
  // Each action stands in its own resolver, and again in the one that has them all.
  const members = new Map<ApiMethod, Member>();
  const memberOf = (resolver: ApiResolver, method: ApiMethod): Member => {
    if (!members.has(method)) members.set(method, member(scope, resolver, method));
    return members.get(method)!;
  };
  for (const resolver of resolvers) {
    file.addClass({
      name: layout.importOf(resolver).name,
      decorators: [`${file.use('ModelResolver')}(${typeThunk(scope, { type: resolver.host })})`],
      members: resolver.methods.map((method) => memberOf(resolver, method)),
    });
  }
}

function member(scope: Scope, resolver: ApiResolver, method: ApiMethod): Member {
  const { field, serves } = method;
  const name = methodName(field.name);
  const result = serves.kind === 'events' ? '' : typeName(scope, field.type, 'output');
  const parent = (): Parameter => ({
    name: 'parent',
    type:
      serves.kind === 'reference'
        ? 'object'
        : reference(scope, typeName(scope, resolver.host, 'output')),
  });
  return {
    name,
    doc: field.description,
    decorators: scope.file.runs
      ? [decorator(scope, method, name), ...directives(scope, field)]
      : [],
    type:
      serves.kind === 'events'
        ? 'Promise<AsyncIterableIterator<object>>'
        : `Promise<${result}${field.list ? '[]' : ''}${field.nullable ? ' | null' : ''}>`,
    method: {
      parameters: [...(hasParent(method) ? [parent()] : []), ...parameters(scope, method)],
      body: `return ${body(method)};`,
    },
  };
}

function hasParent({ serves }: ApiMethod): boolean {
  return serves.kind === 'connection'
    ? serves.relation !== undefined
    : !['action', 'events', 'simple'].includes(serves.kind);
}

function parameters(scope: Scope, { args, serves }: ApiMethod): Parameter[] {
  if (serves.kind === 'simpleId') return [];
  const { file, settings } = scope;
  const key = settings.contextKey === 'prisma' ? '' : `<object, ${quote(settings.contextKey)}>`;
  return [
    { name: 'context', type: file.type(library('PrismaContext')) + key },
    {
      name: 'args',
      type: args ? reference(scope, typeName(scope, args, 'input')) : 'object',
      optional: true,
    },
    { name: 'info', type: file.type(library('GraphQLResolveInfo')), optional: true },
  ];
}

function body({ serves }: ApiMethod): string {
  const invocation = '{ resolver: this, context, args, info }';
  switch (serves.kind) {
    case 'action':
      return `model.run(${quote(serves.operation)}, ${invocation})`;
    case 'relation':
      return `model.related(${quote(serves.relation)}, parent, ${invocation})`;
    case 'aggregate':
      return `model.relatedAggregate(${quote(serves.relation)}, parent, ${invocation})`;
    case 'counts':
      return `model.counts(parent, ${invocation})`;
    case 'connection':
      return serves.relation === undefined
        ? `model.connection(${invocation})`
        : `model.relatedConnection(${quote(serves.relation)}, parent, ${invocation})`;
    case 'events':
      return `model.subscribe(${quote(serves.event)}, ${invocation})`;
    case 'reference':
      return `model.reference(parent, ${invocation})`;
    case 'simple':
      return `model.runSimple(${quote(serves.action)}, ${invocation})`;
    case 'simpleId':
      return 'model.simpleId(parent)';
  }
}

function decorator(scope: Scope, { serves, field, args }: ApiMethod, method: string): string {
  const { file } = scope;
  const options = {
    name: method !== field.name && quote(field.name),
    returns: typeThunk(scope, field),
    args: args && typeThunk(scope, { type: args }),
    nullable: field.optional && 'true',
    ...documentation(field),
    extraCost: field.complexity?.toString(),
  };
  switch (serves.kind) {
    case 'action':
      return call(file.use('Action'), ['model', quote(serves.operation)], options);
    case 'relation':
      return call(file.use('Relation'), ['model', quote(serves.relation)], options);
    case 'aggregate':
      return call(file.use('RelationAggregate'), ['model', quote(serves.relation)], options);
    case 'counts':
      return call(file.use('RelationCounts'), ['model'], options);
    case 'connection':
      return call(file.use('Connection'), ['model'], {
        relation: serves.relation && quote(serves.relation),
        ...options,
      });
    case 'events':
      return call(file.use('Events'), ['model'], options);
    case 'reference':
      return call(file.use('Reference'), ['model'], options);
    case 'simple':
      return call(file.use('SimpleOperation'), ['model', quote(serves.action)], options);
    case 'simpleId':
      return call(file.use('SimpleId'), ['model'], options);
  }
}
