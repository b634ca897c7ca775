// Makes each model's hooks, with its types.
import { useForm } from './form.js';
import type { FormHook, ListHook, OneHook, RefreshHook, WriteHook } from './hook-types.js';
import { useList, useOne, useRefresh, useWrite, type Change, type WriteKind } from './queries.js';
import type { AllTypes, ModelTypes, Served } from './rows.js';
import type { Schema } from './schema.js';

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
  refresh(): RefreshHook<All>;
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
