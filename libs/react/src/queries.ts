// Reads and writes on TanStack Query, for any model. `hooks.ts` gives them their types.
import {
  useMutation,
  useQuery,
  useQueryClient,
  type QueryFilters,
  type UseMutationOptions,
  type UseMutationResult,
  type UseQueryOptions,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useCallback } from 'react';
import { ApiError } from './api-error.js';
import { useApi } from './provider.js';
import { partsOf, pathOf, send, type Connection } from './requests.js';
import type { ListArgs, Shape } from './rows.js';
import type { Schema } from './schema.js';
import { modelsRead, modelsWritten } from './touched.js';
import { withTokens } from './uploads.js';

export type QueryOptions<Data> = Omit<UseQueryOptions<Data>, 'queryKey' | 'queryFn' | 'select'>;
export type MutationOptions<Data, Variables> = Omit<
  UseMutationOptions<Data, Error, Variables>,
  'mutationFn'
>;

export interface Page<Row> {
  /** The rows of the page. */
  rows: Row[];
  /** How many rows match, where `count` asked for that. */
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
    ...options,
    retry: options.retry ?? retry ?? isWorthRetrying,
    queryKey: [...api.scope, api.user, model, key, args],
    queryFn: ({ signal }) => read(api, signal),
    meta: { ...options.meta, models: modelsRead(schema, model, args) },
  });
}

/** A refusal would only be given again. */
function isWorthRetrying(failures: number, error: Error): boolean {
  return failures < 3 && !(error instanceof ApiError && error.status < 500);
}

export function useList(
  schema: Schema,
  model: string,
  query: Shape & ListArgs = {},
  options?: QueryOptions<Page<unknown>>,
): object {
  async function read(connection: Connection, signal: AbortSignal): Promise<Page<unknown>> {
    const { path } = schema.models[model]!;
    const { json, response } = await send<unknown[]>(connection, 'GET', path, { query, signal });
    const total = response.headers.get('X-Total-Count');
    return { rows: json, total: total === null ? undefined : Number(total) };
  }
  const result = useRead(schema, model, 'list', query, read, options);
  const { refetch } = result;
  return {
    ...withRows(result),
    refetch: useCallback((given?: object) => refetch(given).then(withRows), [refetch]),
  };
}

function withRows(result: UseQueryResult<Page<unknown>>): object {
  return { ...result, data: result.data?.rows, total: result.data?.total };
}

export function useOne(
  schema: Schema,
  model: string,
  id: unknown,
  query: Shape = {},
  options?: QueryOptions<unknown>,
): UseQueryResult {
  const facts = schema.models[model]!;
  const read = async (connection: Connection, signal: AbortSignal): Promise<unknown> =>
    (await send(connection, 'GET', pathOf(facts, id), { query, signal })).json;
  return useRead(schema, model, ['one', partsOf(facts, id)], query, read, {
    ...options,
    ...(id == null && { enabled: false }),
  });
}

export interface Change {
  id?: unknown;
  data?: object | undefined;
  ifVersion?: number | undefined;
}

const METHODS = { create: 'POST', update: 'PATCH', delete: 'DELETE', restore: 'POST' };
export type WriteKind = keyof typeof METHODS;

/** The statuses which say that a row is no longer as the page shows it. */
const OUT_OF_DATE = [404, 412];

/** It stays pending until the lists on the page have been read again. */
export function useWrite<Data, Variables>(
  schema: Schema,
  model: string,
  kind: WriteKind,
  changeOf: (variables: Variables) => Change,
  { select, include, includeTake, ...options }: Shape & MutationOptions<Data, Variables> = {},
): UseMutationResult<Data, Error, Variables> {
  const api = useApi();
  const refresh = useRefresh();
  const facts = schema.models[model]!;
  return useMutation({
    ...options,
    async mutationFn(variables) {
      const { id, data, ifVersion } = changeOf(variables);
      const path =
        kind === 'create' ? facts.path : pathOf(facts, id) + (kind === 'restore' ? '/restore' : '');
      const body = data && (await withTokens(api, schema, model, data));
      const query = { select, include, includeTake };
      try {
        const { json } = await send<Data>(api, METHODS[kind], path, { query, body, ifVersion });
        await refresh(...modelsWritten(schema, model, kind, data));
        return json;
      } catch (error) {
        if (error instanceof ApiError && OUT_OF_DATE.includes(error.status)) await refresh(model);
        throw error;
      }
    },
  });
}

/** With no model named, every query of this API is read again. */
export function useRefresh(): (...models: string[]) => Promise<void> {
  const [[name, url], client] = [useApi().scope, useQueryClient()];
  return useCallback(
    async (...models) => {
      const filters: QueryFilters = {
        // Those of every user.
        queryKey: [name, url],
        predicate: ({ meta }) =>
          models.length === 0 ||
          ((meta?.['models'] as string[] | undefined)?.some((own) => models.includes(own)) ?? true),
      };
      // TanStack would let a first read that is under way stand, though it may predate the write.
      await client.cancelQueries(filters);
      await client.invalidateQueries(filters);
    },
    [client, name, url],
  );
}
