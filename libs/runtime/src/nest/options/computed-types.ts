import type { GraphQLResolveInfo } from 'graphql';
import type { AnyFieldName, FieldName, Models, Of } from './client-types.js';
import type { FromContext, UnknownContext } from './context-types.js';

type Compute<Context> = FromContext<
  {
    context: Context;
    args: Record<string, unknown>;
    info: GraphQLResolveInfo | undefined;
    model: string;
  },
  unknown
>;
type Computed<Context> =
  Compute<Context> | { create?: Compute<Context>; update?: Compute<Context> };

/** Values that the server sets. A function is for creates; `'*'` is every model with that field. */
export type ComputedInputs<Client, Context = UnknownContext> = {
  [Name in keyof Models<Client>]?: Partial<Record<FieldName<Of<Client, Name>>, Computed<Context>>>;
} & { '*'?: Partial<Record<AnyFieldName<Client>, Computed<Context>>> };
