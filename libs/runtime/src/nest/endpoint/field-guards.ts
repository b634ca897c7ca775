// The engine guards whatever a generated method reads. This guards the app's own code on a
// subclass: Nest ignores guards on field resolvers unless the app sets fieldResolverEnhancers.
import type { ApplicationConfig } from '@nestjs/core';
import { defaultFieldResolver, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';
import type { Model } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { toClientError } from '../../errors/client-error.js';
import { PrismaGraphQLError } from '../../errors/prisma-graphql-error.js';
import type { GeneratedFields } from '../../graphql/lookahead/generated-fields.js';
import { following, markPassed } from '../../graphql/passed-guards.js';
import { RequestScope } from '../../graphql/request-scope.js';
import { SetupError } from '../../query/setup-error.js';
import { Caller } from '../../request/caller.js';
import type { AppHost } from '../app-host.js';
import { declarationsOf } from '../decorators/declaration.js';
import { fieldGuards } from '../guards/guard-runner.js';
import { isOverridden, type Handler, type ProviderMethod } from '../handlers.js';
import { fieldResolversOf, resolvedField } from './field-resolvers.js';

interface Guarding {
  host: AppHost;
  config: ApplicationConfig;
  generated: GeneratedFields;
  nestGuardsFields: boolean;
}

export function guardFields(
  schema: GraphQLSchema,
  all: Handler[],
  chosen: Handler[],
  guarding: Guarding,
): void {
  const { host, config, generated, nestGuardsFields } = guarding;
  const served = chosen.filter(
    ({ declaration: { parent, serves } }) => parent === 'model' && serves.kind !== 'reference',
  );
  for (const resolver of [...served, ...addedFieldResolvers(all)]) {
    const serves = (resolver as Partial<Handler>).declaration?.serves;
    const relation = serves && 'relation' in serves ? serves.relation : undefined;
    if (serves?.kind === 'relation' && generated.has(serves.relation)) continue;
    if (serves?.kind === 'relationConnection' && generated.hasConnection(serves.relation)) continue;
    if (serves?.kind === 'relationAggregate' && generated.hasAggregate(serves.relation)) continue;
    const own = fieldGuards(resolver, config, nestGuardsFields);
    const isRelation = serves?.kind === 'relation';
    const isOverride = isRelation && isOverridden(resolver as Handler);
    const isGuarded =
      !own.isEmpty || (relation && !host.guards.ofRelation(relation).fromOption.isEmpty);
    // An override is shown hidden columns, once it is known to be one.
    if (!isGuarded && !(isOverride && relation!.target.columns.some(({ hidden }) => hidden)))
      continue;

    const { typeName, name, hasType, field } = resolvedField(schema, resolver);
    if (!hasType) continue;
    if (!field) {
      throw new SetupError(
        `The guards of ${resolver.type.name}.${resolver.method}() cannot be put in place, since the schema has no object field ${typeName}.${name}.`,
      );
    }
    const inner = field.resolve ?? defaultFieldResolver;
    const resolve = isOverride ? following(inner) : inner;
    field.resolve = async (root, args: PlainObject, context: object, info) => {
      const caller = callerOf(context, info);
      if (relation)
        await authorize(relation.source, () =>
          host.authorizer(caller, { args, info }).relation(relation, 'select'),
        );
      if (!nestGuardsFields && !(await own.allows(caller, { root, args, info, type: 'graphql' })))
        throw new PrismaGraphQLError('FORBIDDEN', `You may not read ${typeName}.${name}.`);
      // Where Nest runs the subclass's guards, they still come before the method.
      if (isRelation) markPassed(info, { model: relation!.source, relation });
      return resolve(root, args, context, info);
    };
  }
}

/** An entity's resolver is no field. Federation libraries keep it on the type, in one of two places. */
export function guardReferences(schema: GraphQLSchema, chosen: Handler[], host: AppHost): void {
  for (const handler of chosen.filter(isOverridden)) {
    const { model, serves } = handler.declaration;
    if (serves.kind !== 'reference' || !schema.getQueryType()?.getFields()._entities) continue;
    const type = schema.getType(model.graphqlName) as EntityType | undefined;
    if (!type) continue;
    const holders = [type, type.extensions.apollo?.subgraph].filter(
      (holder): holder is Required<ReferenceHolder> => holder?.resolveReference !== undefined,
    );
    if (holders.length === 0) {
      throw new SetupError(
        `The guards of ${handler.type.name}.${handler.method}() cannot be put in place, since the schema has no reference resolver on ${model.graphqlName}.`,
      );
    }
    for (const holder of holders) {
      const resolve = holder.resolveReference;
      holder.resolveReference = async (reference, ...rest) => {
        // Mercurius puts empty arguments before these.
        const [context, info] = rest.slice(-2) as [object, GraphQLResolveInfo];
        const call = { args: {}, info, variant: 'reference', reference };
        await authorize(model, () =>
          host.authorizer(callerOf(context, info), call).action(model, 'findOne'),
        );
        return resolve(reference, ...rest);
      };
    }
  }
}

interface ReferenceHolder {
  resolveReference?: (reference: PlainObject, ...rest: unknown[]) => unknown;
}

interface EntityType extends ReferenceHolder {
  extensions: { apollo?: { subgraph?: ReferenceHolder } };
}

function callerOf(context: object, info: GraphQLResolveInfo): Caller {
  return RequestScope.find(context, info)?.caller ?? new Caller(context);
}

async function authorize(model: Model, ask: () => void | Promise<void>): Promise<void> {
  try {
    await ask();
  } catch (error) {
    throw toClientError(error, model);
  }
}

/** The @ResolveField methods that subclasses have besides the generated ones. */
function addedFieldResolvers(handlers: Handler[]): ProviderMethod[] {
  const subclasses = handlers.filter(({ type, declaration }) => type !== declaration.origin);
  return [...new Map(subclasses.map((handler) => [handler.type, handler])).values()]
    .flatMap(fieldResolversOf)
    .filter(
      ({ type, method }) =>
        !declarationsOf(type).some((declaration) => declaration.method === method),
    );
}
