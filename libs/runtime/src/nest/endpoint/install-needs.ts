import type { Type } from '@nestjs/common';
import { defaultFieldResolver, type GraphQLSchema } from 'graphql';
import type { Model } from '../../../../schema/src/model.js';
import { addNotes } from '../../graphql/field-notes.js';
import type { Host } from '../../graphql/host.js';
import { withNeeded } from '../../graphql/lookahead/look-ahead.js';
import { parentColumns } from '../../query/keys.js';
import { SetupError } from '../../query/setup-error.js';
import { declarationOf } from '../decorators/declaration.js';
import { needsOf } from '../decorators/needs.js';
import { methodOf } from '../handlers.js';
import { instancesOf, type NestModule } from '../internals/container.js';
import { unknownKey } from '../options/option-entries.js';
import { fieldResolversOf, resolvedField } from './field-resolvers.js';

/** Tells the planner what each field with @Needs reads, and stops the start for a wrong name. */
export function installNeeds(
  schema: GraphQLSchema,
  modules: NestModule[],
  models: Model[],
  host: Host,
): void {
  const resolvers = modules.flatMap((module) =>
    instancesOf(module).flatMap((instance) => {
      const type = instance.constructor as Type | undefined;
      return typeof type === 'function' ? fieldResolversOf({ module, instance, type }) : [];
    }),
  );
  for (const resolver of resolvers) {
    const names = needsOf(methodOf(resolver));
    const { typeName, field } = names ? resolvedField(schema, resolver) : {};
    if (!names || !field) continue;
    const place = `@Needs on ${resolver.type.name}.${resolver.method}()`;
    const model = models.find(({ graphqlName }) => graphqlName === typeName);
    if (!model)
      throw new SetupError(
        `${place} is for a field of a generated model, and ${typeName} is none.`,
      );

    const columns = names.map((name) => {
      const column = model.field(name);
      if (column?.kind === 'column') return column;
      throw unknownKey(
        place,
        name,
        [...model.columns, ...model.derived].map((item) => item.name),
      );
    });
    // An override of a relation still needs that relation's keys.
    const serves = declarationOf(methodOf(resolver))?.serves;
    const relations =
      serves?.kind === 'counts'
        ? model.relations
        : serves && 'relation' in serves
          ? [serves.relation]
          : [];
    addNotes(field, {
      needs: [...columns, ...relations.flatMap(parentColumns)].map(({ name }) => name),
    });
    field.resolve = withNeeded(
      field.resolve ?? defaultFieldResolver,
      model,
      columns,
      host.settings(model.schema).ruledColumns(model),
    );
  }
}
