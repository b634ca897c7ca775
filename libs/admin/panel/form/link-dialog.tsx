import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { Form, useDataProvider, useRefresh } from 'react-admin';
import type { DataProviderError } from '../../src/data-provider/errors.js';
import type { Identifier, Row, Values } from '../../src/data-provider/methods.js';
import type { PanelField, PanelResource } from '../../src/description/panel.js';
import { known, t } from '../i18n/translate.js';
import { lower, reading, recordName, useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';
import { RelationInput } from './relation-input.js';
import { REQUIRED } from './use-value.js';

/** The side of a relation that is written. */
export interface Link {
  holder: PanelResource;
  field: PanelField;
}

interface Props {
  parent: Row;
  target: PanelResource;
  link: Link;
  /** Whether that side is the parent's. */
  isOwn: boolean;
  onClose: () => void;
}

/** Relates a record that exists to the one of the page. */
export function LinkDialog({ parent, target, link, isOwn, onClose }: Props): ReactNode {
  const { holder, field } = link;
  const [provider, refresh, tell] = [useDataProvider(), useRefresh(), useTell()];
  const name = recordName(useResource(), parent);
  const [isBusy, setBusy] = useState(false);

  const save = async (values: Values): Promise<Record<string, string> | undefined> => {
    const picked = values.picked as Identifier;
    const [id, other] = isOwn ? [parent.id, picked] : [picked, parent.id];
    setBusy(true);
    try {
      const meta = reading(holder, [field.source]);
      const { data: previousData } = await provider.getOne<Row>(holder.name, { id, meta });
      const linked = field.list && ((previousData[field.source] ?? []) as Identifier[]);
      const data = { [field.source]: linked ? [...new Set([...linked, other])] : other };
      await provider.update<Row>(holder.name, { id, data, previousData, meta: reading(holder) });
      tell(t('Linked it to %{name}.', { name }));
      onClose();
      refresh();
      return undefined;
    } catch (error) {
      const { body, message } = error as DataProviderError;
      return { picked: known(body?.errors?.[field.source] ?? message) };
    } finally {
      setBusy(false);
    }
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="xs">
      <DialogTitle sx={{ overflowWrap: 'anywhere' }}>{t('Link to %{name}', { name })}</DialogTitle>
      <Form record={{}} onSubmit={save} noValidate disableInvalidFormNotification>
        <DialogContent sx={{ py: 1 }}>
          <RelationInput
            source="picked"
            label={target.label}
            target={target.name}
            validate={[REQUIRED]}
            helperText={
              field.list
                ? undefined
                : t('This takes the place of its present %{relation}, if it has one.', {
                    relation: lower(field.label),
                  })
            }
          />
        </DialogContent>
        <DialogActions sx={{ px: 3, pb: 2 }}>
          <Button onClick={onClose}>{t('Cancel')}</Button>
          <Button type="submit" variant="contained" loading={isBusy}>
            {t('Link')}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
