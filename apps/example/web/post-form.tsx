import type { ReactElement } from 'react';
import { useCategories, usePostForm } from './api';
import { Field } from './field';

/** Changes the post that has this id. With none, it makes a new one. */
export function PostForm({ id, onClose }: { id?: number; onClose?: () => void }): ReactElement {
  const categories = useCategories({ orderBy: { name: 'asc' }, take: 100 });
  const form = usePostForm({
    id,
    initial: { published: true },
    include: ['categories'],
    onSuccess: onClose,
  });
  const heading = id === undefined ? 'New post' : 'Edit post';

  return (
    <form aria-label={heading} onSubmit={(event) => void form.submit(event)}>
      <h2>{heading}</h2>
      <Field label="Title" error={form.errors.title}>
        <input {...form.field('title')} />
      </Field>
      <Field label="Body" error={form.errors.body}>
        <textarea rows={3} {...form.field('body')} />
      </Field>
      <Field label="Categories" error={form.errors.categories}>
        <select {...form.multiple('categories')}>
          {categories.data?.map((category) => (
            <option key={category.id} value={category.id}>
              {category.name}
            </option>
          ))}
        </select>
      </Field>
      <Field label="Picture" error={form.errors.picture}>
        <input accept="image/png, image/jpeg, image/webp" {...form.file('picture')} />
      </Field>
      <label>
        <input {...form.checkbox('published')} /> Published
      </label>
      {form.error && Object.keys(form.errors).length === 0 && (
        <p role="alert">{form.error.message}</p>
      )}
      <div className="row">
        <button disabled={!form.isDirty || form.isSubmitting}>Save</button>
        {onClose && (
          <button type="button" onClick={onClose}>
            Cancel
          </button>
        )}
      </div>
    </form>
  );
}
