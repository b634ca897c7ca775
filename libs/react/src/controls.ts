// The props that bind a form's fields to plain HTML controls.
import { baseOf, fromText, toDay, toText } from './control-text.js';
import type { Draft } from './draft.js';
import type { Values } from './form-values.js';

interface Control<Target> {
  name: string;
  'aria-invalid': boolean;
  onChange: (event: { target: Target }) => void;
}

type TextControl = Control<{ value: string }> & { value: string; type?: string };

/** The fields that can hold such a value. */
type Taking<Fields, Value> = {
  [Name in keyof Fields & string]: Value extends Fields[Name] ? Name : never;
}[keyof Fields & string];
type Lists<Fields> = {
  [Name in keyof Fields & string]: NonNullable<Fields[Name]> extends readonly unknown[]
    ? Name
    : never;
}[keyof Fields & string];

export interface Controls<Fields> {
  /**
   * The props of an `<input>`, a `<textarea>` or a `<select>`. A time is in the browser's zone.
   *
   * @example
   * ```tsx
   * const title = <input {...form.field('title')} />;
   * ```
   */
  field: (name: Exclude<keyof Fields & string, Lists<Fields>>) => TextControl;
  /**
   * The props of an `<input>` for a day with no time, in UTC.
   *
   * @example
   * ```tsx
   * const day = <input {...form.date('createdAt')} />;
   * ```
   */
  date: (name: Taking<Fields, Date>) => TextControl;
  /**
   * The props of an `<input>` for a Boolean. In a new row an empty box is false, whatever the
   * column's default.
   *
   * @example
   * ```tsx
   * const published = <input {...form.checkbox('published')} />;
   * ```
   */
  checkbox: (
    name: Taking<Fields, true>,
  ) => Control<{ checked: boolean }> & { type: 'checkbox'; checked: boolean };
  /**
   * The props of a `<select>` for a list. A relation must be in the form's `include`.
   *
   * @example
   * ```tsx
   * const categories = <select {...form.multiple('categories')}>{children}</select>;
   * ```
   */
  multiple: (name: Lists<Fields>) => Control<{ selectedOptions: ArrayLike<{ value: string }> }> & {
    multiple: true;
    value: string[];
  };
  /**
   * The props of an `<input>` for an upload. The file is sent when the form is submitted.
   *
   * @example
   * ```tsx
   * const picture = <input {...form.file('picture')} />;
   * ```
   */
  file: (name: Taking<Fields, File>) => Control<{ files: ArrayLike<File> | null }> & {
    type: 'file';
    ref: (input: HTMLInputElement | null) => void;
  };
}

interface Bound extends Pick<Draft, 'texts' | 'errors'> {
  values: Values;
  /** What the row has, of the columns that can be read. */
  stored: Values;
  typeOf: (name: string) => string;
  edit: (name: string, value: unknown, text?: string) => void;
  /** Collects the names of those that are shown. */
  checkboxes: Set<string>;
}

export function controlsOf(bound: Bound): Controls<Record<string, unknown>> {
  const { values, texts, errors, stored, typeOf, edit, checkboxes } = bound;
  const control = <Target>(name: string, change: (target: Target) => void): Control<Target> => ({
    name,
    'aria-invalid': errors[name] !== undefined,
    onChange: ({ target }) => change(target),
  });
  const textControl = (name: string, shown: string): TextControl => ({
    // Left empty, a new row's column has its default, and a write-only one what it had.
    ...control(name, ({ value: text }: { value: string }) =>
      edit(name, text === '' && !(name in stored) ? undefined : fromText(text, typeOf(name)), text),
    ),
    value: texts[name] ?? shown,
  });

  return {
    field: (name) => ({
      ...textControl(name, toText(values[name], typeOf(name))),
      ...(baseOf(typeOf(name)) === 'DateTime' && { type: 'datetime-local' }),
    }),
    date: (name) => ({ ...textControl(name, toDay(values[name])), type: 'date' }),
    checkbox(name) {
      checkboxes.add(name);
      return {
        ...control(name, ({ checked }: { checked: boolean }) => edit(name, checked)),
        type: 'checkbox',
        checked: values[name] === true,
      };
    },
    multiple: (name) => ({
      ...control(name, ({ selectedOptions }: { selectedOptions: ArrayLike<{ value: string }> }) =>
        edit(
          name,
          Array.from(selectedOptions, ({ value }) => fromText(value, baseOf(typeOf(name)))),
        ),
      ),
      multiple: true,
      value: ((values[name] ?? []) as unknown[]).map(String),
    }),
    file: (name) => ({
      ...control(name, ({ files }: { files: ArrayLike<File> | null }) => edit(name, files?.[0])),
      type: 'file',
      // Only a script can empty this kind of control.
      ref: (input) => void (input && !values[name] && (input.value = '')),
    }),
  };
}
