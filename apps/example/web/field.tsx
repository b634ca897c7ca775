import { cloneElement, useId, type ReactElement } from 'react';

interface Props {
  label: string;
  error?: string | undefined;
  children: ReactElement;
}

/** A control with its label, and with what the server found wrong in it. */
export function Field({ label, error, children }: Props): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {cloneElement(children, { id, 'aria-describedby': error && `${id}-error` })}
      {error && (
        <p role="alert" id={`${id}-error`}>
          {error}
        </p>
      )}
    </div>
  );
}
