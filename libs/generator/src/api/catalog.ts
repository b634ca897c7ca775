import {
  VARIANTS,
  type Action,
  type Operation,
  type Variant,
} from '../../../schema/src/actions.js';
import type { AnnotatedField } from '../annotations/annotated-schema.js';
import type { NamedEnum, NamedModel, NamedSchema } from '../naming/name-entities.js';
import { COMPAT_VOCABULARY, OWN_VOCABULARY, type Vocabulary } from '../naming/vocabulary.js';
import type { Settings } from '../options/settings.js';
import type { Shape } from '../prisma/data-model.js';
import type { ApiField, ApiType, TypeRef } from './api-model.js';

type Draft = Omit<ApiType, 'id'>;

/** Builds each type once, and only when something refers to it. */
export class Catalog {
  /** MongoDB alone has one kind of null. */
  readonly hasJsonNull: boolean;
  readonly vocabulary: Vocabulary;
  private readonly drafts = new Map<string, () => Draft>();
  private readonly references = new Map<string, TypeRef>();
  private readonly parts = new Map<string, Map<object, unknown>>();
  private readonly models: Map<string, NamedModel>;
  private readonly enums: Map<string, NamedEnum>;
  private readonly shapes: Map<string, Shape>;

  constructor(
    schema: NamedSchema,
    readonly settings: Settings,
  ) {
    this.hasJsonNull = schema.provider !== 'mongodb';
    this.vocabulary = settings.compat ? COMPAT_VOCABULARY : OWN_VOCABULARY;
    this.models = new Map(schema.models.map((model) => [model.name, model]));
    this.enums = new Map(schema.enums.map((item) => [item.name, item]));
    this.shapes = new Map(schema.shapes.map((shape) => [shape.name, shape]));
  }

  model(name: string): NamedModel {
    return this.models.get(name)!;
  }

  enum(name: string): NamedEnum {
    return this.enums.get(name)!;
  }

  shape(name: string): Shape {
    return this.shapes.get(name)!;
  }

  actions(model: NamedModel): Action[] {
    return model.actions.filter((action) => model.notes.actions?.includes(action) ?? true);
  }

  operations(model: NamedModel): Operation[] {
    const actions = this.actions(model);
    const offered = (variant: Variant): boolean =>
      actions.includes(VARIANTS[variant]) &&
      (variant === 'restore'
        ? model.notes.softDelete !== undefined
        : this.settings.compat && (variant !== 'createManyAndReturn' || model.returnsCreated));
    return [...actions, ...(Object.keys(VARIANTS) as Variant[]).filter(offered)];
  }

  /** A field's name in types' names, aggregates and compound keys, where typegraphql-prisma does not rename. */
  label(field: AnnotatedField): string {
    return this.settings.compat ? field.name : field.graphqlName;
  }

  declare(id: string, draft: () => Draft): TypeRef {
    // One string for each id, which later look-ups then need not hash or compare again.
    let reference = this.references.get(id);
    if (!reference) {
      this.references.set(id, (reference = { kind: 'declared', id }));
      this.drafts.set(id, draft);
    }
    return reference;
  }

  /** Fields that many types have in common: a model has a write input without each relation. */
  once<T>(owner: object, purpose: string, make: () => T): T {
    let made = this.parts.get(purpose);
    if (!made) this.parts.set(purpose, (made = new Map<object, unknown>()));
    if (!made.has(owner)) made.set(owner, make());
    return made.get(owner) as T;
  }

  /** A type of one model. Its wanted name is its identity within that model. */
  declareFor(
    model: NamedModel,
    kind: ApiType['kind'],
    name: string,
    fields: () => ApiField[],
    distinction = '',
  ): TypeRef {
    return this.declare(`${model.name}/${name}/${distinction}`, () => ({
      kind,
      name,
      owner: model.name,
      fields: fields(),
    }));
  }

  /**
   * A gateway keeps only the fields that all subgraphs give an input of one name. So where a model
   * with no actions merely refers to another subgraph's entity, its inputs must not meet the owner's.
   */
  inputStem(model: NamedModel): string {
    const isReference =
      this.settings.extras.includes('federation') && model.notes.actions?.length === 0;
    return isReference ? `${model.stem}Ref` : model.stem;
  }

  /** An input whose name is the model's stem and a suffix. */
  input(model: NamedModel, suffix: string, fields: () => ApiField[], distinction = ''): TypeRef {
    return this.declareFor(model, 'input', this.inputStem(model) + suffix, fields, distinction);
  }

  /** Building a type declares more, which join the end of the walk: no recursion, however deep. */
  build(): Map<string, ApiType> {
    const types = new Map<string, ApiType>();
    for (const [id, draft] of this.drafts) types.set(id, { id, ...draft() });
    return types;
  }
}
