// The module's `guards` option.
import type { ModulesContainer } from '@nestjs/core';
import { ACTIONS, isWrite, type Action } from '../../../../schema/src/actions.js';
import type { Model, Relation } from '../../../../schema/src/model.js';
import { toArray } from '../../../../schema/src/objects.js';
import { SetupError } from '../../query/setup-error.js';
import type { NestModule } from '../internals/container.js';
import { entriesOf, modelsNamed, unknownKey } from '../options/option-entries.js';
import type { GuardSource } from './guard-runner.js';
import { guardSource, isGuard, type Guard } from './guard-source.js';

interface Entry {
  /** Absent for all models. */
  model: Model | undefined;
  key: string;
  guard: Guard;
}

/** The keys that cover every way to do a thing, each with the actions that can. */
export const EVERY_WAY = {
  anyCreate: ['create', 'createMany', 'upsert'],
  anyUpdate: ['update', 'updateMany', 'upsert'],
  anyDelete: ['delete', 'deleteMany'],
} as const satisfies Record<string, Action[]>;

const KEYS: string[] = ['read', 'write', ...Object.keys(EVERY_WAY), ...ACTIONS];

export class OptionGuards {
  private readonly entries: Entry[] = [];
  private readonly sources = new Map<Guard, GuardSource>();

  constructor(option: unknown, models: Model[]) {
    for (const [name, value] of entriesOf(option ?? {}, 'guards')) {
      const isKey = KEYS.includes(name) && !models.some((model) => model.name === name);
      if (isKey) this.add(undefined, name, value, `guards.${name}`);
      else
        for (const model of name === '*' ? [undefined] : modelsNamed(models, name, 'guards', KEYS))
          this.addModel(model, value, `guards.${name}`);
    }
    this.entries.sort((a, b) => specificity(a) - specificity(b));
  }

  async instantiate(home: NestModule, app: ModulesContainer): Promise<void> {
    for (const { guard } of this.entries) {
      if (!this.sources.has(guard)) this.sources.set(guard, await guardSource(guard, home, app));
    }
  }

  ofAction(model: Model, action: Action): GuardSource[] {
    const ways = Object.entries(EVERY_WAY).filter(([, actions]) =>
      actions.some((item) => item === action),
    );
    return this.ofKeys(model, [
      isWrite(action) ? 'write' : 'read',
      ...ways.map(([key]) => key),
      action,
    ]);
  }

  ofKeys(model: Model, keys: string[]): GuardSource[] {
    return this.matching((entry) => (entry.model ?? model) === model && keys.includes(entry.key));
  }

  /** Whoever may not read a model may not read it through a relation either. */
  ofRelation({ source, target, name }: Relation): GuardSource[] {
    return this.matching(
      ({ model, key }) =>
        ((model ?? target) === target && key === 'read') ||
        (model === source && key === `.${name}`),
    );
  }

  private matching(applies: (entry: Entry) => boolean): GuardSource[] {
    return [...new Set(this.entries.filter(applies).map(({ guard }) => this.sources.get(guard)!))];
  }

  private addModel(model: Model | undefined, value: unknown, place: string): void {
    const byKey = Array.isArray(value) || isGuard(value) ? { read: value, write: value } : value;
    const relations = model?.relations.map(({ name }) => name) ?? [];
    for (const [key, guards] of entriesOf(byKey, place)) {
      if (!KEYS.includes(key) && !relations.includes(key))
        throw unknownKey(place, key, [...KEYS, ...relations]);
      if (KEYS.includes(key)) this.add(model, key, guards, `${place}.${key}`);
      if (relations.includes(key)) this.add(model, `.${key}`, guards, `${place}.${key}`);
    }
  }

  private add(model: Model | undefined, key: string, guards: unknown, place: string): void {
    for (const guard of toArray(guards)) {
      if (!isGuard(guard))
        throw new SetupError(
          `${place} must be guards: classes or objects with a canActivate method.`,
        );
      this.entries.push({ model, key, guard });
    }
  }
}

/** The general guard, which usually finds out who is calling, runs before the particular one. */
function specificity({ model, key }: Entry): number {
  return (model ? 3 : 0) + (key === 'read' || key === 'write' ? 0 : key in EVERY_WAY ? 1 : 2);
}
