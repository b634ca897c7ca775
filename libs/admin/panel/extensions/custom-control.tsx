import { Skeleton } from '@mui/material';
import type { ReactNode } from 'react';
import { useRecordContext } from 'react-admin';
import { useValue, type InputProps } from '../form/use-value.js';
import { UserComponent } from './user-component.js';

export function CustomControl({ module, ...input }: InputProps & { module: string }): ReactNode {
  const { value, set, control } = useValue(input);
  const record = useRecordContext();
  return (
    <UserComponent
      url={module}
      props={{ value: value ?? null, onChange: set, field: control, record }}
      fallback={<Skeleton height={72} />}
    />
  );
}
