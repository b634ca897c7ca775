// What the emitted `metadata` file makes of its definition.
import { ACTIONS, isWrite, type Action } from '../../../schema/src/actions.js';
import { DEFINITION_FORMAT, type ApiDefinition } from '../../../schema/src/definition.js';
import { Schema } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { refusing } from '../errors/client-error.js';
import { apiSpelling, defaultSettings } from '../graphql/host.js';
import { ModelRuntime } from '../graphql/model-runtime.js';
import { parseArguments } from '../query/arguments/action-arguments.js';
import { Reach } from '../query/reach.js';
import { SetupError } from '../query/setup-error.js';
import { UncheckedToken } from '../query/upload-use.js';
import { validationError } from '../query/validation.js';
import { shareBuiltInTypes } from './decorators/built-in-types.js';

/** The part of Prisma's generated `TypeMap` that gives each operation's arguments. */
export interface PrismaTypeMap {
  model: Record<string, { operations: object }>;
}

type PrismaArguments<
  Types extends PrismaTypeMap,
  M extends keyof Types['model'],
  A extends Action,
> =
  Types['model'][M]['operations'] extends Record<
    A extends 'findOne' ? 'findUnique' : A,
    { args: infer Arguments }
  >
    ? Omit<Arguments, 'select' | 'include' | 'omit'>
    : Record<string, unknown>;

export type ArgumentTranslator<Types extends PrismaTypeMap = PrismaTypeMap> = <
  M extends keyof Types['model'] & string,
  A extends Action,
>(
  model: M,
  action: A,
  args: object,
) => PrismaArguments<Types, M, A>;

/** Those whose generated code has been imported. A module with no resolvers finds its own here. */
export const loadedSchemas: Schema[] = [];

export class ApiRuntime {
  readonly schema: Schema;
  private readonly models = new Map<string, ModelRuntime>();

  constructor(definition: ApiDefinition) {
    if (definition.format !== DEFINITION_FORMAT) {
      throw new SetupError(
        'The generated code comes from another version of this package. Run "prisma generate".',
      );
    }
    this.schema = new Schema(definition);
    loadedSchemas.push(this.schema);
    if (definition.federated) shareBuiltInTypes();
  }

  model(name: string): ModelRuntime {
    if (!this.models.has(name)) this.models.set(name, new ModelRuntime(this.schema.model(name)));
    return this.models.get(name)!;
  }

  translator<Types extends PrismaTypeMap>(): ArgumentTranslator<Types> {
    const { models } = this.schema;
    const spelling = apiSpelling(defaultSettings(this.schema));
    const translate = (name: string, action: Action, given: object): object => {
      const model = models.get(name);
      if (!model)
        throw new SetupError(
          `toPrismaArgs knows no model "${name}". ${suggestion(name, models.keys())}`,
        );
      if (!ACTIONS.includes(action))
        throw new SetupError(
          `toPrismaArgs knows no action "${action}". ${suggestion(action, ACTIONS)}`,
        );
      return refusing(() => {
        const args = parseArguments(spelling, model, action, given as PlainObject);
        const reach = isWrite(action) ? Reach.ofWrite(model, action, args) : undefined;
        if (reach?.failures.length) throw validationError(reach.failures);
        for (const use of reach?.uploads ?? []) use.replace(new UncheckedToken(use.given));
        return args;
      });
    };
    return translate as ArgumentTranslator<Types>;
  }
}

export function defineApi(definition: ApiDefinition): ApiRuntime {
  return new ApiRuntime(definition);
}
