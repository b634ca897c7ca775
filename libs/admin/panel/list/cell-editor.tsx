import { Alert, Box, Button, Popover } from '@mui/material';
import { useEffect, useRef, useState, type MutableRefObject, type ReactNode } from 'react';
import { Form, useDataProvider, useRefresh } from 'react-admin';
import { useFormState } from 'react-hook-form';
import type { DataProviderError } from '../../src/data-provider/errors.js';
import type { Row, Values } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { FieldInput } from '../form/field-input.js';
import { known, t } from '../i18n/translate.js';
import { reading, recordName, useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';
import { Value } from '../values/value.js';

export interface EditedCell {
  /** As the list showed it, with the version that the write names. */
  record: Row;
  field: PanelField;
  label: string;
  place: DOMRect;
}

export function CellEditor({
  cell,
  onClose,
}: {
  cell: EditedCell;
  onClose: () => void;
}): ReactNode {
  const { record, field, label, place } = cell;
  const { source } = field;
  const resource = useResource();
  const [provider, refresh, tell] = [useDataProvider(), useRefresh(), useTell()];
  const [newer, setNewer] = useState<Row>();
  const isChanged = useRef(false);
  const about = { id: record.id, meta: reading(resource, [source]) };

  const save = async (values: Values): Promise<Record<string, string> | undefined> => {
    try {
      if (isChanged.current) {
        const { data } = await provider.update<Row>(resource.name, {
          ...about,
          data: { [source]: values[source] ?? null },
          previousData: newer ?? record,
        });
        tell(t('Saved %{name}.', { name: recordName(resource, data) }));
        refresh();
      }
      onClose();
      return undefined;
    } catch (error) {
      const { message, body, extensions } = error as DataProviderError;
      if (extensions?.currentVersion !== undefined) {
        refresh();
        const read = await provider.getOne<Row>(resource.name, about).catch(() => undefined);
        if (read) return void setNewer(read.data);
      }
      return { [source]: known(body?.errors?.[source] ?? message) };
    }
  };
  return (
    <Popover
      open
      anchorReference="anchorPosition"
      anchorPosition={{ top: place.top - 16, left: place.left - 16 }}
      // A stray click must not take what was typed.
      onClose={(_, reason) => (reason === 'backdropClick' && isChanged.current) || onClose()}
      slotProps={{
        paper: { role: 'dialog', 'aria-label': label, sx: { p: 2, pt: 1.5, width: 380 } },
      }}
    >
      <Form record={record} onSubmit={save} noValidate disableInvalidFormNotification>
        <Focused>
          <FieldInput field={field} action="update" />
        </Focused>
        {newer && (
          <Alert severity="warning" sx={{ mb: 1.5, overflowWrap: 'anywhere' }}>
            {t('Someone else has changed this record. Save again to replace its current value:')}{' '}
            <strong>
              <Value field={field} value={newer[source]} brief />
            </strong>
          </Alert>
        )}
        <Buttons isChanged={isChanged} onCancel={onClose} />
      </Form>
    </Popover>
  );
}

function Focused({ children }: { children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // After the popover has noted where the focus must return to.
    const later = setTimeout(() =>
      box.current?.querySelector<HTMLElement>('[role=combobox], input, textarea')?.focus(),
    );
    return () => clearTimeout(later);
  }, []);
  return <div ref={box}>{children}</div>;
}

function Buttons(props: { isChanged: MutableRefObject<boolean>; onCancel: () => void }): ReactNode {
  const { isDirty, isSubmitting } = useFormState();
  props.isChanged.current = isDirty;
  return (
    <Box sx={{ display: 'flex', justifyContent: 'flex-end', gap: 1 }}>
      <Button size="small" onClick={props.onCancel}>
        {t('Cancel')}
      </Button>
      <Button size="small" type="submit" variant="contained" loading={isSubmitting}>
        {t('Save')}
      </Button>
    </Box>
  );
}
