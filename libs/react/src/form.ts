import { ApiError } from './api-error.js';
import { isBrokenJson } from './control-text.js';
import { controlsOf } from './controls.js';
import { BLANK, useDraft } from './draft.js';
import type { ApiForm, FormOptions } from './form-types.js';
import { changesOf, errorsOf, loadRow, valuesOf, type Values } from './form-values.js';
import { useRead, useWrite, type Change } from './queries.js';
import { keeping, own, record } from './record.js';
import { partsOf } from './requests.js';
import type { Schema } from './schema.js';

export function useForm(
  schema: Schema,
  model: string,
  { id, initial = {}, include = [], onSuccess }: FormOptions<unknown, Values, Values, string> = {},
): ApiForm<Values, Values> {
  const facts = schema.models[model]!;
  const isNew = id == null;
  const isLoaded = !isNew && facts.readsOne === true;
  const stored = useRead(
    schema,
    model,
    ['form', partsOf(facts, id)],
    { include },
    (connection, signal) => loadRow(connection, facts, id, include, signal),
    { enabled: isLoaded },
  );
  const write = useWrite<Values, Change>(schema, model, isNew ? 'create' : 'update', (all) => all);
  const [draft, store] = useDraft(partsOf(facts, id));

  const base = isNew ? record(initial) : valuesOf(stored.data ?? {}, facts);
  const checkboxes = new Set<string>();
  const versionOf = (row: Values | undefined): number | undefined =>
    facts.version ? (row?.[facts.version] as number | undefined) : undefined;
  const typeOf = (name: string): string =>
    own((isNew ? facts.create : facts.update) ?? {}, name) ?? 'String';

  function edit(name: string, value: unknown, text?: string): void {
    if (!isNew && own(facts.links ?? {}, name) && !include.includes(name))
      throw new Error(`The form has not loaded ${name}. Give it include: ['${name}'].`);
    const { edits, texts, errors, version } = store.get();
    const hasBegun = Object.keys(changesOf(edits, base, facts)).length > 0;
    const isOther = (field: string): boolean => field !== name;
    store.change({
      edits: record(edits, { [name]: value }),
      texts: text === undefined ? keeping(texts, isOther) : record(texts, { [name]: text }),
      errors: keeping(errors, isOther),
      version: hasBegun ? version : versionOf(stored.data),
    });
  }

  function changeToSend(): Change {
    const { edits, texts, version = versionOf(stored.data) } = store.get();
    const validation = Object.keys(texts)
      .filter((name) => isBrokenJson(texts[name]!, typeOf(name)))
      .map((field) => ({ field, message: 'must be JSON' }));
    if (validation[0]) {
      const detail = `${validation[0].field} must be JSON.`;
      throw new ApiError(400, { code: 'BAD_USER_INPUT', detail, validation });
    }
    if (!isNew) return { id, data: changesOf(edits, base, facts), ifVersion: version };
    // A box that is shown empty is false, whatever its column's default.
    const data = record(base, edits);
    for (const name of checkboxes) if (data[name] === undefined) data[name] = false;
    return { data };
  }

  async function submit(event?: { preventDefault(): void }): Promise<Values | undefined> {
    event?.preventDefault();
    const sent = store.get();
    if (sent.isSubmitting || (isLoaded && !stored.data)) return undefined;
    store.change({ errors: BLANK.errors, error: null, isSubmitting: true });
    let row: Values;
    try {
      row = await write.mutateAsync(changeToSend());
    } catch (error) {
      const refusal = error instanceof ApiError ? error : undefined;
      store.change({
        // The user has now been told of the other write. Their own changes stay, over its values.
        version: refusal?.problem.currentVersion ?? store.get().version,
        errors: refusal ? errorsOf(refusal, facts) : BLANK.errors,
        error: error as Error,
        isSubmitting: false,
      });
      return undefined;
    }
    // What was typed while it was being sent is still to be saved.
    const { edits, texts } = store.get();
    const isLater = (name: string): boolean => edits[name] !== sent.edits[name];
    store.change({
      edits: keeping(edits, isLater),
      texts: keeping(texts, isLater),
      version: versionOf(row),
      isSubmitting: false,
    });
    onSuccess?.(row);
    return row;
  }

  const values = record(base, draft.edits);
  const dirtyFields = Object.keys(changesOf(draft.edits, base, facts));
  return {
    ...controlsOf({ ...draft, values, stored: isNew ? record() : base, typeOf, edit, checkboxes }),
    values,
    set: (name, value) => edit(name, value),
    row: stored.data,
    isDirty: dirtyFields.length > 0,
    dirtyFields,
    errors: draft.errors,
    error: draft.error ?? stored.error,
    isLoading: stored.isLoading,
    isSubmitting: draft.isSubmitting,
    submit,
    reset: () => store.change({ ...BLANK, isSubmitting: store.get().isSubmitting }),
  };
}
