import type { Controls } from './controls.js';

export interface FormOptions<Id, Fields, Row, Link> {
  /**
   * The row to change. When it changes, unsaved edits are dropped.
   *
   * @defaultValue None, so the form creates a row
   * @example
   * ```ts
   * const form = usePostForm({ id: 7 });
   * ```
   */
  id?: Id | null | undefined;
  /**
   * What the form of a new row starts with.
   *
   * @example
   * ```ts
   * const form = usePostForm({ initial: { published: true } });
   * ```
   */
  initial?: Partial<Fields> | undefined;
  /**
   * The many-to-many relations that the form edits, as lists of ids. Each is loaded in full.
   *
   * @defaultValue None
   * @example
   * ```ts
   * const form = usePostForm({ id: 7, include: ['categories'] });
   * ```
   */
  include?: readonly Link[] | undefined;
  /**
   * Gets the row once it is saved.
   *
   * @example
   * ```ts
   * const form = usePostForm({ onSuccess: (post) => location.assign(`/posts/${post.id}`) });
   * ```
   */
  onSuccess?: ((row: Row) => void) | undefined;
}

/**
 * What a form hook gives: props for its controls, its state, and `submit`.
 *
 * @example
 * ```tsx
 * function Title({ form }: { form: ApiForm<{ title: string }, unknown> }) {
 *   return <input {...form.field('title')} />;
 * }
 * ```
 */
export interface ApiForm<Fields, Row> extends Controls<Fields> {
  /**
   * The stored or initial values, with the user's edits over them.
   *
   * @example
   * ```tsx
   * const preview = <h1>{form.values.title}</h1>;
   * ```
   */
  values: Partial<Fields>;
  /**
   * Changes a field, for a control of your own. `null` removes an upload's stored file.
   *
   * @example
   * ```tsx
   * const remove = <button onClick={() => form.set('picture', null)}>Remove</button>;
   * ```
   */
  set: <Name extends keyof Fields>(name: Name, value: Fields[Name]) => void;
  /**
   * The row as it is stored, once it has been loaded.
   *
   * @example
   * ```tsx
   * const picture = form.row?.pictureUrl && <img src={form.row.pictureUrl} alt="" />;
   * ```
   */
  row: Row | undefined;
  /**
   * Whether anything differs from the stored row, or from `initial`.
   *
   * @example
   * ```tsx
   * const save = <button disabled={!form.isDirty}>Save</button>;
   * ```
   */
  isDirty: boolean;
  /**
   * The fields that differ from the stored row, or from `initial`.
   *
   * @example
   * ```ts
   * const isRenamed = form.dirtyFields.includes('title');
   * ```
   */
  dirtyFields: (keyof Fields)[];
  /**
   * The server's word on each field, until that field is changed.
   *
   * @example
   * ```tsx
   * const problem = <small>{form.errors.title}</small>;
   * ```
   */
  errors: Partial<Record<keyof Fields, string>>;
  /**
   * Why the row could not be loaded or saved. Always show it, since some refusals name no field.
   *
   * @example
   * ```tsx
   * const alert = form.error && <p role="alert">{form.error.message}</p>;
   * ```
   */
  error: Error | null;
  /**
   * Whether the row to change is still being loaded.
   *
   * @example
   * ```tsx
   * const title = <input {...form.field('title')} disabled={form.isLoading} />;
   * ```
   */
  isLoading: boolean;
  /**
   * Whether the row is being saved.
   *
   * @example
   * ```tsx
   * const save = <button disabled={form.isSubmitting}>Save</button>;
   * ```
   */
  isSubmitting: boolean;
  /**
   * Sends what has been changed, and gives the row. Where that fails it gives nothing, and sets
   * `error`.
   *
   * @example
   * ```tsx
   * const page = <form onSubmit={form.submit}>{children}</form>;
   * ```
   */
  submit: (event?: { preventDefault(): void }) => Promise<Row | undefined>;
  /**
   * Drops the edits and the errors.
   *
   * @example
   * ```tsx
   * const cancel = <input type="button" value="Cancel" onClick={form.reset} />;
   * ```
   */
  reset: () => void;
}
