// What the panel's lists ask of its provider beyond react-admin's methods. `ListFacts` says where each works.
import type { Identifier, ListParams, Meta, Values } from './methods.js';

export type ListMeta = Meta & {
  /** The soft-deleted records, in place of the others. */
  deleted?: boolean;
  /** `q` looks in the labels of related records too. */
  searchRelations?: boolean;
};

export interface ListRequest extends ListParams {
  meta?: ListMeta;
}

export interface ListMethods {
  /** No total, where the API cannot count under this filter. */
  count(resource: string, params: ListRequest): Promise<{ total?: number }>;
  /** All or none. */
  createMany(resource: string, params: { data: Values[] }): Promise<{ total: number }>;
  restoreMany(resource: string, params: { ids: Identifier[] }): Promise<{ data: Identifier[] }>;
}
