// Where a form's fields stand: in their sections, and in two columns if there is room.
import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import { useRecordContext } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { FieldList } from '../show/field-list.js';
import { Sections } from '../show/sections.js';
import { FieldInput } from './field-input.js';
import { isLongText } from './text-control.js';

interface Props {
  action: 'create' | 'update';
  fields: PanelField[];
  fixed: PanelField[];
}

const COLUMNS = {
  display: 'grid',
  columnGap: 3,
  gridTemplateColumns: '100%',
  '@container (min-width: 640px)': { gridTemplateColumns: 'repeat(2, minmax(0, 1fr))' },
  '& .MuiFormHelperText-root': { mb: 0.5 },
};

function isWide(field: PanelField, stored: unknown): boolean {
  if (field.module) return true;
  if (field.kind === 'relation') return field.list;
  if (field.type === 'Enum') return false;
  const isTall = field.list || field.type === 'Json' || field.upload !== undefined;
  return isTall || field.control === 'textarea' || (field.type === 'String' && isLongText(stored));
}

export function FormFields({ action, fields, fixed }: Props): ReactNode {
  const record = useRecordContext<Row>();
  const section = (own: PanelField[]): ReactNode => {
    const shown = own.filter((field) => fixed.includes(field));
    const inputs = own.filter((field) => !fixed.includes(field));
    return (
      <>
        {shown.length > 0 && (
          <Box sx={{ mb: 2 }}>
            <FieldList fields={shown} record={record!} />
          </Box>
        )}
        <Box sx={COLUMNS}>
          {inputs.map((field) => (
            <Box
              key={field.source}
              sx={{ gridColumn: isWide(field, record?.[field.source]) ? '1 / -1' : undefined }}
            >
              <FieldInput field={field} action={action} />
            </Box>
          ))}
        </Box>
      </>
    );
  };
  return (
    <Box sx={{ containerType: 'inline-size' }}>
      <Sections fields={[...fixed, ...fields]}>{section}</Sections>
    </Box>
  );
}
