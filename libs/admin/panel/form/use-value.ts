import { createElement, Fragment, type ReactNode } from 'react';
import { useInput, type Validator } from 'react-admin';
import { t } from '../i18n/translate.js';
import { RestrictedMark } from '../values/restricted.js';

export interface InputProps {
  source: string;
  label: string;
  help: string | undefined;
  validate: Validator[];
  initial?: unknown;
  restricted?: boolean;
}

export interface BoundValue {
  value: unknown;
  set: (value: unknown) => void;
  /** The label, with the mark of a restricted field. */
  title: ReactNode;
  /** The properties of a Material UI text field. */
  control: {
    id: string;
    name: string;
    label: string;
    required: boolean;
    error: boolean;
    helperText: string;
    inputRef: (element: unknown) => void;
    onBlur: () => void;
  };
}

export const REQUIRED: Validator = Object.assign(
  (value: unknown) => (value == null ? t('Required') : undefined),
  { isRequired: true },
);

const unchanged = (value: unknown): unknown => value;
/**
 * react-admin, and then react-hook-form, take anything with a `target` for an event, as they would a
 * Json value that has one. So a value passes the first in a box, and the second as an event.
 */
const asEvent = ({ boxed }: { boxed: unknown }): object => ({ target: { value: boxed } });

export function useValue(props: InputProps): BoundValue {
  const { source, label, help, validate, initial, restricted } = props;
  const { id, field, fieldState, isRequired } = useInput({
    source,
    validate,
    defaultValue: initial,
    format: unchanged,
    parse: asEvent,
  });
  // react-admin keeps a validator's message as JSON behind a mark, and a server's as it is.
  const message = fieldState.error?.message?.replace(
    /^@@react-admin@@(.*)/s,
    (_, json: string) => JSON.parse(json) as string,
  );
  return {
    value: field.value as unknown,
    set: (value) => field.onChange({ boxed: value }),
    title: restricted
      ? createElement(Fragment, {}, label, createElement(RestrictedMark, { silent: true }))
      : label,
    control: {
      id,
      name: field.name,
      label,
      required: isRequired,
      error: message !== undefined,
      helperText: message ?? help ?? ' ',
      inputRef: field.ref,
      onBlur: field.onBlur,
    },
  };
}
