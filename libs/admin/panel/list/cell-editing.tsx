// Editing in the list: a button over each cell that can be changed, and the editor that it opens.
import { Box } from '@mui/material';
import { createContext, useContext, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { recordName, useResource } from '../resources.js';
import { onDemand } from '../shell/on-demand.js';
import type { EditedCell } from './cell-editor.js';

const CellEditor = onDemand(async () => (await import('./cell-editor.js')).CellEditor);

const Editing = createContext<{ fields: PanelField[]; open?: (cell: EditedCell) => void }>({
  fields: [],
});

const COVER = {
  position: 'absolute',
  inset: { xs: 0, sm: '4px 6px' },
  p: 0,
  cursor: 'pointer',
  background: 'none',
  border: '1px dashed',
  borderColor: 'text.disabled',
  borderRadius: 0.75,
  '&:hover': { bgcolor: 'action.hover', borderColor: 'primary.main' },
  '&:focus-visible': { outline: '2px solid', outlineColor: 'primary.main', outlineOffset: -2 },
};

/** With no fields, the list is as it is otherwise. */
export function CellEditing(props: { fields: PanelField[]; children: ReactNode }): ReactNode {
  const { fields, children } = props;
  const [cell, open] = useState<EditedCell>();
  const move = (event: KeyboardEvent<HTMLElement>): void => {
    const steps = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -fields.length,
      ArrowDown: fields.length,
    };
    const step = steps[event.key as keyof typeof steps] as number | undefined;
    const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>('[data-cell]')];
    const index = buttons.indexOf(event.target as HTMLElement);
    if (!step || index < 0) return;
    event.preventDefault();
    buttons[index + step]?.focus();
  };
  // The editor is outside the rows, so that what was typed outlasts a row that a refresh takes away.
  return (
    <Editing.Provider value={{ fields, open }}>
      <div onKeyDown={move}>{children}</div>
      {cell && <CellEditor cell={cell} onClose={() => open(undefined)} />}
    </Editing.Provider>
  );
}

export function useEditedFields(): PanelField[] {
  return useContext(Editing).fields;
}

/** It covers the nearest positioned element. */
export function EditCell({ record, field }: { record: Row; field: PanelField }): ReactNode {
  const { fields, open } = useContext(Editing);
  const resource = useResource();
  if (!fields.includes(field)) return null;
  const label = t('Edit %{field} of %{name}', {
    field: field.label,
    name: recordName(resource, record),
  });
  return (
    <Box
      component="button"
      type="button"
      data-cell
      aria-label={label}
      aria-haspopup="dialog"
      sx={COVER}
      onClick={({ currentTarget }) =>
        open!({ record, field, label, place: currentTarget.getBoundingClientRect() })
      }
    />
  );
}
