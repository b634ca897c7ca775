import type { Model, Schema } from '../../../../schema/src/model.js';
import type { AppTypes } from '../../wire/app-types.js';
import { defaultScalars } from '../../wire/scalars.js';
import { SetupError } from '../../query/setup-error.js';
import type { PrismaGraphQLOptions } from './module-options.js';
import { unknownKey } from './option-entries.js';

/** Checks `scalars` and `jsonTypes` against the fields that name their entries. */
export function readAppTypes(
  all: PrismaGraphQLOptions[],
  served: Model[],
  schemas: Schema[],
): AppTypes {
  const types: AppTypes = { scalars: {}, jsonTypes: {} };
  for (const { scalars: own, jsonTypes } of all) {
    Object.assign(types.scalars, own);
    Object.assign(types.jsonTypes, jsonTypes);
  }

  const models = [...served, ...schemas.flatMap((schema) => [...schema.models.values()])];
  const columns = models.flatMap((model) => model.columns);
  const known = {
    scalars: [...Object.keys(defaultScalars), ...columns.flatMap(({ scalar }) => scalar ?? [])],
    jsonTypes: columns.flatMap(({ json }) => json ?? []),
  };
  for (const option of ['scalars', 'jsonTypes'] as const) {
    const unknown = Object.keys(types[option]).find((name) => !known[option].includes(name));
    if (unknown !== undefined) throw unknownKey(option, unknown, [...new Set(known[option])]);
  }

  for (const model of served) {
    for (const { name, scalar, json } of model.columns) {
      const lacking = (annotation: string, option: string): SetupError =>
        new SetupError(
          `${model.name}.${name} has @NestJS.${annotation}, but nothing gives that type. Pass PrismaGraphQLModule ${option}.`,
        );
      if (scalar !== undefined && !Object.hasOwn({ ...defaultScalars, ...types.scalars }, scalar))
        throw lacking(`scalar("${scalar}")`, `scalars: { ${scalar}: new GraphQLScalarType(...) }`);
      if (json !== undefined && !Object.hasOwn(types.jsonTypes, json))
        throw lacking(
          `json("${json}")`,
          `jsonTypes: { ${json}: { output: ${json}, input: ${json}Input } }`,
        );
    }
  }
  return types;
}
