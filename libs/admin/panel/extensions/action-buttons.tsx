import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogContentText,
  DialogTitle,
} from '@mui/material';
import { useState, type ReactNode } from 'react';
import { Form, useRefresh } from 'react-admin';
import type { DataProviderError } from '../../src/data-provider/errors.js';
import type { Identifier, Values } from '../../src/data-provider/methods.js';
import { sender } from '../../src/data-provider/send.js';
import { fieldErrors } from '../form/field-errors.js';
import { FieldInput } from '../form/field-input.js';
import { t } from '../i18n/translate.js';
import { usePanel, useResource } from '../resources.js';
import { useTell } from '../shell/use-tell.js';
import { runAction, type PanelAction } from './run-action.js';

interface Props {
  ids: Identifier[];
  /** The records, in words. */
  what: string;
  /** In a list's bar of selected rows. */
  bulk?: boolean;
  onDone?: () => void;
}

/** The user's own actions on these records. */
export function ActionButtons(props: Props): ReactNode {
  const { actions = [] } = useResource();
  return actions
    .filter(({ bulk }) => bulk || !props.bulk)
    .map((action, index) => <ActionButton key={index} action={action} {...props} />);
}

function ActionButton({
  action,
  ids,
  what,
  bulk,
  onDone,
}: Props & { action: PanelAction }): ReactNode {
  const { label, confirm, fields } = action;
  const [resource, { session }, refresh, tell] = [
    useResource(),
    usePanel(),
    useRefresh(),
    useTell(),
  ];
  const [isOpen, setOpen] = useState(false);
  const [isBusy, setBusy] = useState(false);
  const close = (): void => setOpen(false);

  const run = async (values: Values): Promise<Record<string, string> | undefined> => {
    const send = sender({ url: session.settings.graphqlUrl, headers: session.headers });
    // A blank leaves the variable to its default.
    const given = Object.entries(values).filter(([, value]) => value != null);
    setBusy(true);
    try {
      tell(await runAction(send, resource, action, ids, Object.fromEntries(given)));
      close();
      onDone?.();
      return undefined;
    } catch (error) {
      return fieldErrors(byVariable(error as DataProviderError), fields, tell);
    } finally {
      setBusy(false);
      refresh();
    }
  };
  const asks = Boolean(confirm) || fields.length > 0;
  return (
    <>
      <Button
        size={bulk ? 'small' : undefined}
        variant={bulk ? 'text' : 'outlined'}
        loading={isBusy && !asks}
        onClick={() => (asks ? setOpen(true) : void run({}))}
      >
        {label}
      </Button>
      <Dialog open={isOpen} onClose={isBusy ? undefined : close} fullWidth maxWidth="xs">
        <DialogTitle sx={{ overflowWrap: 'anywhere' }}>
          {t('%{action}: %{what}', { action: label, what })}
        </DialogTitle>
        <Form record={{}} onSubmit={run} noValidate disableInvalidFormNotification>
          <DialogContent sx={{ py: 1 }}>
            {confirm && (
              <DialogContentText sx={{ mb: 1 }}>
                {confirm === true ? t('Are you sure?') : confirm}
              </DialogContentText>
            )}
            {fields.map((field) => (
              <FieldInput key={field.source} field={field} action="create" />
            ))}
          </DialogContent>
          <DialogActions sx={{ px: 3, pb: 2 }}>
            <Button onClick={close} disabled={isBusy}>
              {t('Cancel')}
            </Button>
            <Button type="submit" variant="contained" loading={isBusy}>
              {label}
            </Button>
          </DialogActions>
        </Form>
      </Dialog>
    </>
  );
}

/** A complaint is placed at the variable that has the name of its field. */
function byVariable(error: DataProviderError): Error {
  const complaints = (error.extensions?.validation ?? []).map(
    ({ path, message }) =>
      [path.split('.').at(-1)!, message.charAt(0).toUpperCase() + message.slice(1)] as const,
  );
  const [, name, reason] = /^Variable "\$(\w+)".*?; (.+)/s.exec(error.message) ?? [];
  if (name && reason) complaints.push([name, reason]);
  return Object.assign(error, { body: { errors: Object.fromEntries(complaints) } });
}
