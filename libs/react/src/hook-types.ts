// Each is a call signature, so that an editor shows its comment where a model's hook is called.
import type { UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import type { ApiForm, FormOptions } from './form-types.js';
import type { MutationOptions, Page, QueryOptions } from './queries.js';
import type { AllTypes, ListArgs, ModelTypes, Row, ShapeOf } from './rows.js';

export type ListHook<All extends AllTypes, T extends ModelTypes> = {
  /**
   * Reads a page of rows, whose type has just what was asked for. It is read again after a write to
   * any model that it shows. `options` are TanStack Query's.
   *
   * @example
   * ```ts
   * const { data, error } = usePosts({ where: { published: { equals: true } }, take: 10 });
   * ```
   */
  <S extends string = never, I extends string = never>(
    args?: ListArgs<T> & ShapeOf<All, T, S, I>,
    options?: NoInfer<QueryOptions<Page<Row<All, T, S, I>>>>,
  ): UseQueryResult<Row<All, T, S, I>[]> & { total: number | undefined };
};

export type OneHook<All extends AllTypes, T extends ModelTypes> = {
  /**
   * Reads a row by its id, and waits while that is null or undefined. `options` are TanStack
   * Query's.
   *
   * @example
   * ```ts
   * const { data: post } = usePost(7, { include: ['author'] });
   * ```
   */
  <S extends string = never, I extends string = never>(
    id: T['id'] | null | undefined,
    shape?: ShapeOf<All, T, S, I>,
    options?: NoInfer<QueryOptions<Row<All, T, S, I>>>,
  ): UseQueryResult<Row<All, T, S, I>>;
};

export type WriteHook<All extends AllTypes, T extends ModelTypes, Variables> = {
  /**
   * Gives a TanStack mutation, which stays pending until the page's queries have their new rows.
   * Its options may also `select` or `include`, for the row that it gives.
   *
   * @example
   * ```ts
   * const [create, update, remove] = [useCreatePost(), useUpdatePost(), useDeletePost()];
   * const onAdd = () => create.mutate({ title: 'Leeks', authorId: 2 });
   * const onPublish = (id: number) => update.mutate({ id, data: { published: true } });
   * const onDelete = (id: number) => remove.mutate(id);
   * ```
   */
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
  /**
   * Holds the state of a form. With an `id` it loads that row, and sends only what was changed.
   * Without one it creates a row.
   *
   * @example
   * ```tsx
   * function Editor({ id }: { id?: number }) {
   *   const form = usePostForm({ id });
   *   return (
   *     <form onSubmit={form.submit}>
   *       <input {...form.field('title')} /> {form.errors.title}
   *       <button>Save</button>
   *     </form>
   *   );
   * }
   * ```
   */
  <L extends T['links'] = never>(
    options?: FormOptions<T['id'], NoInfer<Fields<T, L>>, Row<All, T>, L>,
  ): ApiForm<Fields<T, L>, Row<All, T>>;
};

export type RefreshHook<All extends AllTypes> = {
  /**
   * Gives a function that reads again the queries that show these models, or with none, all. Call
   * it after a write that the hooks cannot see.
   *
   * @example
   * ```ts
   * const refresh = useApiRefresh();
   * async function publishAll() {
   *   await fetch('/api/publish-all', { method: 'POST' });
   *   await refresh('Post');
   * }
   * ```
   */
  (): (...models: (keyof All & string)[]) => Promise<void>;
};
