import type { FieldName, Models, ModelTypes, Of, Where } from './client-types.js';
import type { FromContext, MaybePromise, UnknownContext } from './context-types.js';

type Rule<Model extends ModelTypes, Context> =
  boolean | FromContext<Context, MaybePromise<Where<Model> | boolean | null | undefined>>;

export type Policies<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: Policy<Of<Client, Name>, Context>;
};

type Policy<Model extends ModelTypes, Context> = {
  read?: Rule<Model, Context>;
  create?: Rule<Model, Context>;
  update?: Rule<Model, Context>;
  delete?: Rule<Model, Context>;
  connect?: Rule<Model, Context>;
  restore?: Rule<Model, Context>;
};

export type FieldPolicies<Client, Context = UnknownContext> = {
  // Prisma's types know no derived field, so any name passes here. The start checks them.
  [Name in keyof Models<Client>]?: Partial<
    Record<FieldName<Of<Client, Name>> | (string & {}), FieldPolicy<Of<Client, Name>, Context>>
  >;
};

type FieldPolicy<Model extends ModelTypes, Context> = {
  read?: Rule<Model, Context>;
  create?: Rule<Model, Context>;
  update?: Rule<Model, Context>;
};
