// Creates or edits a record of the context's resource.
import { Alert, Box } from '@mui/material';
import { useQueryClient } from '@tanstack/react-query';
import { useRef, useState, type MutableRefObject, type ReactNode } from 'react';
import { Form, RecordContextProvider, SaveButton, useDataProvider } from 'react-admin';
import { useFormState } from 'react-hook-form';
import type { DataProviderError } from '../../src/data-provider/errors.js';
import type { Row, Values } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { reading, recordName, useResource } from '../resources.js';
import { onDemand } from '../shell/on-demand.js';
import { useTell } from '../shell/use-tell.js';
import { fieldErrors } from './field-errors.js';
import { FormFields } from './form-fields.js';

interface Props {
  action: 'create' | 'update';
  fields: PanelField[];
  /** Shown, and not editable. */
  fixed?: PanelField[];
  record?: Row;
  save: (values: Values, initial: Values) => Promise<{ data: Row }>;
  onSaved: (record: Row) => void;
  /** Beside the button that saves. */
  children: ReactNode;
}

const Conflict = onDemand(async () => (await import('./conflict.js')).Conflict);

export function RecordForm(props: Props): ReactNode {
  const { action, fields, fixed = [], record, save, onSaved, children } = props;
  const resource = useResource();
  const [provider, queries, tell] = [useDataProvider(), useQueryClient(), useTell()];
  const initial = useRef<Values>({});
  // The version that the user's changes are made to. Settling a conflict moves it on.
  const [base, setBase] = useState(record);
  const [conflict, setConflict] = useState<{ theirs?: Row }>();

  const readTheirs = async (): Promise<Row | undefined> => {
    const sources = [...fields, ...fixed].map(({ source }) => source);
    const meta = reading(resource, sources);
    const found = provider.getOne<Row>(resource.name, { id: base!.id, meta });
    return (await found.catch(tell))?.data;
  };
  const submit = async (values: Values): Promise<Record<string, string> | undefined> => {
    try {
      const own = fields.map(({ source }) => [source, values[source]] as const);
      const { data } = await save(Object.fromEntries(own), initial.current);
      queries.removeQueries({ type: 'inactive' });
      const name = recordName(resource, data);
      tell(action === 'create' ? t('Created %{name}.', { name }) : t('Saved %{name}.', { name }));
      onSaved(data);
      return undefined;
    } catch (error) {
      const { message, extensions } = error as DataProviderError;
      const isStale = action === 'update' && extensions?.currentVersion !== undefined;
      if (isStale) setConflict({ theirs: await readTheirs() });
      const placed = isStale ? undefined : fieldErrors(error as Error, fields, tell);
      // With no error at all, the form would take itself for saved.
      return placed ?? { 'root.server': message };
    }
  };
  const settle = (theirs: Row): void => {
    setBase(theirs);
    setConflict(undefined);
  };
  return (
    <Form
      record={record}
      onSubmit={submit}
      noValidate
      warnWhenUnsavedChanges
      disableInvalidFormNotification
    >
      <InitialValues into={initial} />
      <RecordContextProvider value={base}>
        <FormFields {...{ action, fields, fixed }} />
      </RecordContextProvider>
      {conflict && (
        <Alert severity="warning" sx={{ my: 1 }}>
          {t('This record has been changed since you loaded it, so nothing was written.')}{' '}
          {!conflict.theirs && t('Save again to see what has changed.')}
        </Alert>
      )}
      {conflict?.theirs && (
        <Conflict fields={fields} base={base!} theirs={conflict.theirs} onSettled={settle} />
      )}
      <Box sx={{ display: 'flex', gap: 1, mt: 1 }}>
        <SaveButton alwaysEnable={action === 'create'} />
        {children}
      </Box>
    </Form>
  );
}

/** The form's copy of a Json value lacks any `__proto__` key, and beside the record would look edited. */
function InitialValues({ into }: { into: MutableRefObject<Values> }): null {
  into.current = useFormState().defaultValues ?? {};
  return null;
}
