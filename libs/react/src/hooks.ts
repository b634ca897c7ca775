// Makes each model's hooks, with its types.
import type { UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import { useForm, type ApiForm, type FormOptions } from './form.js';
import {
  useList,
  useOne,
  useRefresh,
  useWrite,
  type Change,
  type MutationOptions,
  type Page,
  type QueryOptions,
  type WriteKind,
} from './queries.js';
import type { AllTypes, ListArgs, ModelTypes, Row, Served, ShapeOf } from './rows.js';
import type { Schema } from './schema.js';

export type ListHook<All extends AllTypes, T extends ModelTypes> = <
  S extends string = never,
  I extends string = never,
>(
  args?: ListArgs<T> & ShapeOf<All, T, S, I>,
  options?: NoInfer<QueryOptions<Page<Row<All, T, S, I>>>>,
) => UseQueryResult<Row<All, T, S, I>[]> & { total: number | undefined };

/** With no id yet, it waits. */
export type OneHook<All extends AllTypes, T extends ModelTypes> = <
  S extends string = never,
  I extends string = never,
>(
  id: T['id'] | null | undefined,
  shape?: ShapeOf<All, T, S, I>,
  options?: NoInfer<QueryOptions<Row<All, T, S, I>>>,
) => UseQueryResult<Row<All, T, S, I>>;

export type WriteHook<All extends AllTypes, T extends ModelTypes, Variables> = <
  S extends string = never,
  I extends string = never,
>(
  options?: ShapeOf<All, T, S, I> & MutationOptions<NoInfer<Row<All, T, S, I>>, Variables>,
) => UseMutationResult<Row<All, T, S, I>, Error, Variables>;

type Present<Body> = [Body] extends [never] ? unknown : Partial<Body>;
type Fields<T extends ModelTypes, L> = Omit<
  Present<T['create']> & Present<T['update']>,
  Exclude<T['links'], L>
>;

export type FormHook<All extends AllTypes, T extends ModelTypes> = <L extends T['links'] = never>(
  options?: FormOptions<T['id'], NoInfer<Fields<T, L>>, Row<All, T>, L>,
) => ApiForm<Fields<T, L>, Row<All, T>>;

type Target<T extends ModelTypes> = {
  id: T['id'];
  ifVersion?: Served<T, 'ifVersion', number> | undefined;
};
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
  restore<M extends keyof All & string>(
    model: M,
  ): WriteHook<All, All[M], { id: All[M]['id'] } | Exclude<All[M]['id'], object>>;
  form<M extends keyof All & string>(model: M): FormHook<All, All[M]>;
  refresh(): () => (...models: (keyof All & string)[]) => Promise<void>;
}

export function hooksFor<All extends AllTypes>(schema: Schema): HookMakers<All> {
  const writer =
    (kind: WriteKind, changeOf: (variables: never) => Change) =>
    (model: string) =>
    (options?: object): unknown =>
      useWrite(schema, model, kind, changeOf, options);
  // A whole row may be given for its id, and may have a column called `data`.
  const named = (given: unknown): Change =>
    typeof given === 'object' && given !== null ? { ...given, data: undefined } : { id: given };

  const makers: Record<keyof HookMakers<All>, (model: string) => unknown> = {
    list: (model) => useList.bind(null, schema, model),
    one: (model) => useOne.bind(null, schema, model),
    create: writer('create', (data: object) => ({ data })),
    update: writer('update', (change: Change) => change),
    delete: writer('delete', named),
    restore: writer('restore', named),
    form: (model) => useForm.bind(null, schema, model),
    refresh: () => useRefresh,
  };
  return makers as HookMakers<All>;
}
