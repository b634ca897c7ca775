// Which guards stand before each action and each relation.
import type { ApplicationConfig } from '@nestjs/core';
import type { Action } from '../../../../schema/src/actions.js';
import type { Model, Relation, Schema } from '../../../../schema/src/model.js';
import { SetupError } from '../../query/setup-error.js';
import type { Declaration } from '../decorators/declaration.js';
import { MODULE_GUARDS } from '../decorators/module-guards.js';
import { PrismaOperation } from '../decorators/prisma-operation.js';
import { methodOf, type Handler } from '../handlers.js';
import {
  awaitsGlobalGuards,
  declaredGuards,
  fieldGuards,
  globalGuards,
  GuardRunner,
  ownGuards,
  type GuardSource,
} from './guard-runner.js';
import type { OptionGuards } from './option-guards.js';

/** What guards are told is the handler's class, where no resolver is registered. */
class UnregisteredResolver {}

export interface RelationGuards {
  /** They have no parent, so their verdict is the same throughout a request. */
  fromOption: GuardRunner;
  /** A subclass's, which are shown each parent. */
  own: GuardRunner[];
}

/** Whether an action's global guards run: always, or where a subclass has metadata for them. */
export type Globals = 'always' | 'awaited';

export class GuardTable {
  private readonly byModel = new Map<Model, Handler[]>();
  private readonly actions = new Map<Model, Map<string, GuardRunner[]>>();
  private readonly relations = new Map<Relation, RelationGuards>();

  constructor(
    handlers: Handler[],
    private readonly config: ApplicationConfig,
    private readonly optionGuards: (schema: Schema) => OptionGuards | undefined,
    private readonly nestGuardsFields: boolean,
  ) {
    for (const handler of handlers) {
      const { model } = handler.declaration;
      if (!declaredGuards(handler.type).includes(MODULE_GUARDS)) {
        throw new SetupError(
          `${handler.type.name} replaces the guards that it inherits, so the module's would not run. Add guards with @UseGuards.`,
        );
      }
      // One that Nest has not created stops the start.
      ownGuards(handler);
      if (!this.byModel.get(model)?.push(handler)) this.byModel.set(model, [handler]);
    }
  }

  actionHandlers(model: Model, action: Action, variant?: string): Handler[] {
    return this.handlers(
      model,
      (serves) =>
        serves.kind === 'action' && serves.action === action && serves.variant === variant,
    );
  }

  relationHandlers(relation: Relation): Handler[] {
    return this.handlers(
      relation.source,
      (serves) => serves.kind === 'relation' && serves.relation === relation,
    );
  }

  /** The `guards` option alone. */
  fromOption(model: Model, action: Action): GuardSource[] {
    return (
      this.cached(model, action, () => [
        runnerFor(
          undefined,
          { model: model.name, action },
          this.optionGuards(model.schema)?.ofAction(model, action) ?? [],
        ),
      ])[0]?.sources ?? []
    );
  }

  /** What would run if the action were called at the root. */
  ofAction(model: Model, action: Action, globals: Globals): GuardRunner[] {
    return this.cached(model, `${action} ${globals}`, () => {
      const [first, ...others] = this.actionHandlers(model, action);
      const runsGlobals = first && (globals === 'always' || awaitsGlobalGuards(first));
      const sources = [
        ...(runsGlobals ? globalGuards(this.config) : []),
        ...this.fromOption(model, action),
        ...(first ? ownGuards(first) : []),
      ];
      return [
        runnerFor(first, { model: model.name, action }, sources),
        ...others.map((handler) => fieldGuards(handler, this.config)),
      ];
    });
  }

  /** A subclass's guards on a connection, a subscription, an entity or the like. With no variant, on the action itself. */
  ofVariant(model: Model, action: Action, variant: string | undefined): GuardRunner[] {
    return this.cached(model, `${action} as ${variant}`, () => {
      const handlers =
        variant === 'reference'
          ? this.handlers(model, ({ kind }) => kind === 'reference')
          : this.actionHandlers(model, action, variant);
      return handlers.map((handler) => fieldGuards(handler, this.config));
    });
  }

  /** For a write through another model that changes this one's foreign key. */
  ofRelinking(model: Model): GuardRunner[] {
    return this.cached(model, 'relinking', () => {
      const sources = this.optionGuards(model.schema)?.ofKeys(model, ['anyUpdate']) ?? [];
      return [
        runnerFor(
          this.actionHandlers(model, 'update')[0],
          { model: model.name, action: 'update' },
          sources,
        ),
      ];
    });
  }

  ofRelation(relation: Relation): RelationGuards {
    let guards = this.relations.get(relation);
    if (!guards) {
      const { source, name } = relation;
      const handlers = this.relationHandlers(relation);
      const sources = this.optionGuards(source.schema)?.ofRelation(relation) ?? [];
      guards = {
        fromOption: runnerFor(handlers[0], { model: source.name, relation: name }, sources),
        own: handlers
          .map((handler) => fieldGuards(handler, this.config, this.nestGuardsFields))
          .filter(({ isEmpty }) => !isEmpty),
      };
      this.relations.set(relation, guards);
    }
    return guards;
  }

  private handlers(model: Model, matches: (serves: Declaration['serves']) => boolean): Handler[] {
    return this.byModel.get(model)?.filter(({ declaration }) => matches(declaration.serves)) ?? [];
  }

  private cached(model: Model, key: string, make: () => GuardRunner[]): GuardRunner[] {
    if (!this.actions.has(model)) this.actions.set(model, new Map());
    const runners = this.actions.get(model)!;
    if (!runners.has(key))
      runners.set(
        key,
        make().filter(({ isEmpty }) => !isEmpty),
      );
    return runners.get(key)!;
  }
}

function runnerFor(
  handler: Handler | undefined,
  operation: Parameters<typeof PrismaOperation>[0],
  sources: GuardSource[],
): GuardRunner {
  if (handler) return new GuardRunner(handler.type, methodOf(handler), sources);
  const method = (): void => undefined;
  Reflect.defineMetadata(PrismaOperation.KEY, operation, method);
  return new GuardRunner(UnregisteredResolver, method, sources);
}
