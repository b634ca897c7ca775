// Reads and writes on TanStack Query, for any model. `hooks.ts` gives them their types.
import {
  useMutation,
  useQuery,
  useQueryClient,
  type UseMutationOptions,
  type UseMutationResult,
  type UseQueryOptions,
  type UseQueryResult,
} from '@tanstack/react-query';
import { ApiError } from './api-error.js';
import { useApi } from './provider.js';
import { pathOf, send, withTokens, type Connection } from './requests.js';
import type { ListArgs, Schema, Shape } from './schema.js';
import { modelsRead, modelsWritten } from './touched.js';

export type QueryOptions<Data> = Omit<UseQueryOptions<Data>, 'queryKey' | 'queryFn' | 'select'>;
export type MutationOptions<Data, Variables> = Omit<
  UseMutationOptions<Data, Error, Variables>,
  'mutationFn'
>;

export interface Page<Row> {
  rows: Row[];
  total: number | undefined;
}

export function useRead<Data>(
  schema: Schema,
  model: string,
  key: unknown,
  args: Shape & ListArgs,
  read: (connection: Connection, signal: AbortSignal) => Promise<Data>,
  options: QueryOptions<Data> = {},
): UseQueryResult<Data> {
  const api = useApi();
  const { retry } = useQueryClient().getDefaultOptions().queries ?? {};
  return useQuery({
    // A refusal would only be given again.
    retry:
      retry ??
      ((failures, error) => failures < 3 && !(error instanceof ApiError && error.status < 500)),
    ...options,
    queryKey: [...api.scope, model, key, args],
    queryFn: ({ signal }) => read(api, signal),
    meta: { ...options.meta, models: modelsRead(schema, model, args) },
  });
}

export async function readPage(
  connection: Connection,
  path: string,
  query: Shape & ListArgs,
  signal: AbortSignal,
): Promise<Page<unknown>> {
  const response = await send(connection, 'GET', path, { query, signal });
  const total = response.headers.get('X-Total-Count');
  return {
    rows: (await response.json()) as unknown[],
    total: total === null ? undefined : Number(total),
  };
}

export interface Change {
  id?: unknown;
  data?: object;
  ifVersion?: number | undefined;
}

export type WriteKind = 'create' | 'update' | 'delete' | 'restore';
const METHODS = { create: 'POST', update: 'PATCH', delete: 'DELETE', restore: 'POST' };

/** It stays pending until the lists on the page have been read again. */
export function useWrite<Data, Variables>(
  schema: Schema,
  model: string,
  kind: WriteKind,
  changeOf: (variables: Variables) => Change,
  query: Shape | undefined,
  options?: MutationOptions<Data, Variables>,
): UseMutationResult<Data, Error, Variables> {
  const api = useApi();
  const refresh = useRefresh(schema, model);
  const facts = schema.models[model]!;
  return useMutation({
    ...options,
    async mutationFn(variables) {
      const { id, data, ifVersion } = changeOf(variables);
      const path =
        kind === 'create' ? facts.path : pathOf(facts, id) + (kind === 'restore' ? '/restore' : '');
      const body = data && (await withTokens(api, schema, model, data));
      const row = (await (
        await send(api, METHODS[kind], path, { query, body, ifVersion })
      ).json()) as Data;
      await refresh(kind === 'delete' || kind === 'restore');
      return row;
    },
  });
}

export function useRefresh(schema: Schema, model: string): (isDelete: boolean) => Promise<void> {
  const [{ scope }, client] = [useApi(), useQueryClient()];
  return (isDelete) => {
    const written = modelsWritten(schema, model, isDelete);
    return client.invalidateQueries({
      // Those of every user of this API.
      queryKey: scope.slice(0, 2),
      predicate: ({ meta }) =>
        (meta?.models as string[] | undefined)?.some((name) => written.has(name)) ?? true,
    });
  };
}
