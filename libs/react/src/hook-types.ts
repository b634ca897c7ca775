// Each is a call signature, so that an editor shows its comment where a model's hook is called.
import type { UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import type { ApiForm, FormOptions } from './form-types.js';
import type { MutationOptions, Page, QueryOptions } from './queries.js';
import type { AllTypes, ListArgs, ModelTypes, Row, ShapeOf } from './rows.js';

export type ListHook<All extends AllTypes, T extends ModelTypes> = {
  <S extends string = never, I extends string = never>(
    args?: ListArgs<T> & ShapeOf<All, T, S, I>,
    options?: NoInfer<QueryOptions<Page<Row<All, T, S, I>>>>,
  ): UseQueryResult<Row<All, T, S, I>[]> & { total: number | undefined };
};

export type OneHook<All extends AllTypes, T extends ModelTypes> = {
  <S extends string = never, I extends string = never>(
    id: T['id'] | null | undefined,
    shape?: ShapeOf<All, T, S, I>,
    options?: NoInfer<QueryOptions<Row<All, T, S, I>>>,
  ): UseQueryResult<Row<All, T, S, I>>;
};

export type WriteHook<All extends AllTypes, T extends ModelTypes, Variables> = {
  <S extends string = never, I extends string = never>(
    options?: ShapeOf<All, T, S, I> & MutationOptions<NoInfer<Row<All, T, S, I>>, Variables>,
  ): UseMutationResult<Row<All, T, S, I>, Error, Variables>;
};

type Present<Body> = [Body] extends [never] ? unknown : Partial<Body>;
type Fields<T extends ModelTypes, L> = Omit<
  Present<T['create']> & Present<T['update']>,
  Exclude<T['links'], L>
>;

export type FormHook<All extends AllTypes, T extends ModelTypes> = {
  <L extends T['links'] = never>(
    options?: FormOptions<T['id'], NoInfer<Fields<T, L>>, Row<All, T>, L>,
  ): ApiForm<Fields<T, L>, Row<All, T>>;
};

export type RefreshHook<All extends AllTypes> = {
  (): (...models: (keyof All & string)[]) => Promise<void>;
};
