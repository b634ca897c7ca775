// Makes each model's hooks, with its types.
import type { UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import { useForm, type Form, type FormOptions } from './form.js';
import {
  readPage,
  useRead,
  useWrite,
  type Change,
  type MutationOptions,
  type Page,
  type QueryOptions,
  type WriteKind,
} from './queries.js';
import { pathOf, send } from './requests.js';
import type { AllTypes, ListArgs, ModelTypes, Path, Row, Schema, Shape } from './schema.js';

type Selected<All extends AllTypes, T extends ModelTypes> = Path<All, T, 'select'> & string;
type Included<All extends AllTypes, T extends ModelTypes> = Path<All, T, 'include'> & string;

export type ListHook<All extends AllTypes, T extends ModelTypes> = <
  S extends Selected<All, T> = never,
  I extends Included<All, T> = never,
>(
  args?: ListArgs<T> & Shape<S, I>,
  options?: QueryOptions<Page<NoInfer<Row<All, T, S, I>>>>,
) => UseQueryResult<Row<All, T, S, I>[]> & { total: number | undefined };

/** With no id yet, it waits. */
export type OneHook<All extends AllTypes, T extends ModelTypes> = <
  S extends Selected<All, T> = never,
  I extends Included<All, T> = never,
>(
  id: T['id'] | null | undefined,
  shape?: Shape<S, I>,
  options?: QueryOptions<NoInfer<Row<All, T, S, I>>>,
) => UseQueryResult<Row<All, T, S, I>>;

export type WriteHook<All extends AllTypes, T extends ModelTypes, Variables> = <
  S extends Selected<All, T> = never,
  I extends Included<All, T> = never,
>(
  options?: Shape<S, I> & MutationOptions<NoInfer<Row<All, T, S, I>>, Variables>,
) => UseMutationResult<Row<All, T, S, I>, Error, Variables>;

type Present<Body> = [Body] extends [never] ? unknown : Partial<Body>;
type Fields<T extends ModelTypes> = Present<T['create']> & Present<T['update']>;

export type FormHook<All extends AllTypes, T extends ModelTypes> = (
  options?: FormOptions<T['id'], Fields<T>, Row<All, T>>,
) => Form<Fields<T>, Row<All, T>>;

type Target<T extends ModelTypes> = { id: T['id']; ifVersion?: number | undefined };
/** A compound id is an object itself, so it is always named. */
type Named<T extends ModelTypes> = Target<T> | Exclude<T['id'], object>;

export interface HookMakers<All extends AllTypes> {
  list<M extends keyof All & string>(model: M): ListHook<All, All[M]>;
  one<M extends keyof All & string>(model: M): OneHook<All, All[M]>;
  create<M extends keyof All & string>(model: M): WriteHook<All, All[M], All[M]['create']>;
  update<M extends keyof All & string>(
    model: M,
  ): WriteHook<All, All[M], Target<All[M]> & { data: All[M]['update'] }>;
  delete<M extends keyof All & string>(model: M): WriteHook<All, All[M], Named<All[M]>>;
  restore<M extends keyof All & string>(model: M): WriteHook<All, All[M], Named<All[M]>>;
  form<M extends keyof All & string>(model: M): FormHook<All, All[M]>;
}

export function hooksFor<All extends AllTypes>(schema: Schema): HookMakers<All> {
  const writer = (kind: WriteKind, changeOf: (variables: never) => Change) => (model: string) =>
    function useChange({
      select,
      include,
      includeTake,
      ...options
    }: Shape & MutationOptions<unknown, never> = {}): unknown {
      return useWrite(schema, model, kind, changeOf, { select, include, includeTake }, options);
    };
  const named = (given: unknown): Change =>
    typeof given === 'object' ? (given as Change) : { id: given };

  const makers = {
    list: (model: string) =>
      function useList(
        args: ListArgs & Shape = {},
        options?: QueryOptions<Page<unknown>>,
      ): unknown {
        const { path } = schema.models[model]!;
        const query = useRead(
          schema,
          model,
          'list',
          args,
          (connection, signal) => readPage(connection, path, args, signal),
          options,
        );
        const rowsOf = (result: typeof query): object => ({
          ...result,
          data: result.data?.rows,
          total: result.data?.total,
        });
        return { ...rowsOf(query), refetch: (given?: object) => query.refetch(given).then(rowsOf) };
      },
    one: (model: string) =>
      function useOne(id: unknown, query: Shape = {}, options?: QueryOptions<unknown>): unknown {
        const read = async (
          connection: Parameters<typeof send>[0],
          signal: AbortSignal,
        ): Promise<unknown> =>
          (
            await send(connection, 'GET', pathOf(schema.models[model]!, id), { query, signal })
          ).json();
        return useRead(schema, model, ['one', id], query, read, {
          ...options,
          ...(id == null && { enabled: false }),
        });
      },
    create: writer('create', (data: object) => ({ data })),
    update: writer('update', (change: Change) => change),
    delete: writer('delete', named),
    restore: writer('restore', named),
    form: (model: string) =>
      function useModelForm(options: Parameters<typeof useForm>[2] = {}): unknown {
        return useForm(schema, model, options);
      },
  };
  return makers as unknown as HookMakers<All>;
}
