import { useEffect, type ReactNode } from 'react';
import { useEvent } from 'react-admin';
import { FormProvider, useForm } from 'react-hook-form';
import { RelationInput } from '../../form/relation-input.js';
import type { OperandProps } from './operand-props.js';

/** The forms' picker, which lives only in a form. */
export function RelationOperand(props: OperandProps & { target: string }): ReactNode {
  const { label, operand, value, target } = props;
  const form = useForm({ values: { picked: value ?? (operand.many ? [] : null) } });
  const onChange = useEvent(props.onChange);
  useEffect(() => {
    // A reset, which follows the address, has no name.
    const watching = form.watch(({ picked }, { name }) => name && onChange(picked ?? undefined));
    return () => watching.unsubscribe();
  }, [form, onChange]);
  return (
    <FormProvider {...form}>
      <RelationInput
        source="picked"
        {...{ label, target }}
        many={operand.many}
        helperText={false}
      />
    </FormProvider>
  );
}
