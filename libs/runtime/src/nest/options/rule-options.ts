import type { ComputedInputs } from './computed-types.js';
import type { Guards } from './guard-types.js';
import type { Hooks } from './hook-types.js';
import type { FieldPolicies, Policies } from './policy-types.js';

/** The module's options that say who may do what, and what the server does besides. */
export interface RuleOptions<Client, Context> {
  guards?: Guards<NoInfer<Client>>;
  policies?: Policies<NoInfer<Client>, Context>;
  fieldPolicies?: FieldPolicies<NoInfer<Client>, Context>;
  computedInputs?: ComputedInputs<NoInfer<Client>, Context>;
  hooks?: Hooks<NoInfer<Client>, Context>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Express's request, or Fastify's.
  httpContext?: (req: any) => NoInfer<Partial<Context>> | Promise<NoInfer<Partial<Context>>>;
}
