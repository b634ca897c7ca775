import { useState } from 'react';
import { ApiError } from './api-error.js';
import { bodyOf, fromText, isSame, loadValues, type Values } from './form-values.js';
import { useRead, useRefresh, useWrite, type Change } from './queries.js';
import { own, type Schema } from './schema.js';

export interface FormOptions<Id, Fields, Row> {
  /** The row to change. Without it, the form creates one. */
  id?: Id | null | undefined;
  /** What the form of a new row starts with. */
  initial?: Partial<Fields>;
  onSuccess?: (row: Row) => void;
}

interface ControlEvent {
  target: { value: string; checked?: boolean; files?: ArrayLike<File> | null };
}

interface Control {
  name: string;
  'aria-invalid': boolean;
  onChange: (event: ControlEvent) => void;
}

export interface Form<Fields, Row> {
  values: Partial<Fields>;
  set: <Name extends keyof Fields>(name: Name, value: Fields[Name]) => void;
  /** The props of an `<input>`, a `<textarea>` or a `<select>`. */
  field: (name: keyof Fields & string) => Control & { value: string };
  checkbox: (name: keyof Fields & string) => Control & { type: 'checkbox'; checked: boolean };
  file: (
    name: keyof Fields & string,
  ) => Control & { type: 'file'; ref: (input: HTMLInputElement | null) => void };
  isDirty: boolean;
  dirtyFields: (keyof Fields)[];
  /** The server's word on each field, until that field is changed. */
  errors: Partial<Record<keyof Fields, string>>;
  /** Why the row could not be loaded or saved. */
  error: Error | null;
  isLoading: boolean;
  isSubmitting: boolean;
  /** Sends what has been changed, and gives the row. Where that fails it gives nothing, and sets `error`. */
  submit: (event?: { preventDefault(): void }) => Promise<Row | undefined>;
  reset: () => void;
}

interface Draft {
  /** The row that it is for. */
  of: string;
  edits: Values;
  /** The one that the user saw at the first change. */
  version?: number | undefined;
  errors: Record<string, string>;
  error: Error | null;
}

export function useForm<Row>(
  schema: Schema,
  model: string,
  { id, initial = {}, onSuccess }: FormOptions<unknown, Values, Row>,
): Form<Values, Row> {
  const facts = schema.models[model]!;
  const isNew = id == null;
  const loaded = useRead(
    schema,
    model,
    ['form', id],
    { include: Object.keys(facts.update) },
    (connection, signal) => loadValues(connection, schema, model, id, signal),
    { enabled: !isNew },
  );
  const write = useWrite<Row, Change>(
    schema,
    model,
    isNew ? 'create' : 'update',
    (change) => change,
    undefined,
  );
  const refresh = useRefresh(schema, model);

  const blank: Draft = { of: JSON.stringify(id ?? null), edits: {}, errors: {}, error: null };
  const [kept, setKept] = useState(blank);
  const current = (given: Draft): Draft => (given.of === blank.of ? given : blank);
  if (kept.of !== blank.of) setKept(blank);
  const draft = current(kept);
  const base = isNew ? initial : (loaded.data?.values ?? {});
  const values = { ...base, ...draft.edits };
  const dirtyFields = Object.keys(draft.edits).filter(
    (name) => !isSame(draft.edits[name], own(base, name)),
  );

  const set = (name: string, value: unknown): void =>
    setKept((given) => {
      const { errors, edits, version = loaded.data?.version, ...rest } = current(given);
      const others = Object.fromEntries(Object.entries(errors).filter(([field]) => field !== name));
      return { ...rest, version, errors: others, edits: { ...edits, [name]: value } };
    });
  const control = (name: string, read: (target: ControlEvent['target']) => unknown): Control => ({
    name,
    'aria-invalid': own(draft.errors, name) !== undefined,
    onChange: ({ target }) => set(name, read(target)),
  });

  async function submit(event?: { preventDefault(): void }): Promise<Row | undefined> {
    event?.preventDefault();
    if (write.isPending || (!isNew && !loaded.data)) return undefined;
    const changed = isNew
      ? values
      : Object.fromEntries(dirtyFields.map((name) => [name, values[name]]));
    // The user may have gone on to another row meanwhile.
    const settle = (next: (given: Draft) => Draft): void =>
      setKept((given) => (given.of === draft.of ? next(given) : given));
    let row: Row;
    try {
      row = await write.mutateAsync({
        id,
        data: bodyOf(changed, facts, isNew),
        ifVersion: isNew ? undefined : draft.version,
      });
    } catch (error) {
      const { fields = {}, problem } = error instanceof ApiError ? error : {};
      // The user has now been told of the other write. Their own changes stay, over its values.
      const version = problem?.currentVersion ?? draft.version;
      settle((given) => ({ ...given, version, errors: fields, error: error as Error }));
      if (version !== draft.version) await refresh(false);
      return undefined;
    }
    // What was typed while it was being sent is still to be saved.
    settle(({ edits }) => ({
      ...blank,
      edits: Object.fromEntries(
        Object.entries(edits).filter(([name, value]) => value !== draft.edits[name]),
      ),
    }));
    onSuccess?.(row);
    return row;
  }

  return {
    values,
    set,
    field: (name) => ({
      ...control(name, ({ value }) =>
        fromText(value, own(isNew ? facts.create : facts.update, name), false),
      ),
      value: String(own(values, name) ?? ''),
    }),
    checkbox: (name) => ({
      ...control(name, ({ checked }) => checked),
      type: 'checkbox',
      checked: own(values, name) === true,
    }),
    file: (name) => ({
      ...control(name, ({ files }) => files?.[0]),
      type: 'file',
      // Only a script can empty this kind of control.
      ref: (input) => void (input && !own(values, name) && (input.value = '')),
    }),
    isDirty: dirtyFields.length > 0,
    dirtyFields,
    errors: draft.errors,
    error: draft.error ?? loaded.error,
    isLoading: loaded.isLoading,
    isSubmitting: write.isPending,
    submit,
    reset: () => setKept(blank),
  };
}
