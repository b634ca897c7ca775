import { Alert, Box, Button, Card } from '@mui/material';
import { useQueryClient } from '@tanstack/react-query';
import { useRef, useState, type MutableRefObject, type ReactNode } from 'react';
import { Form, LinkBase, SaveButton, useDataProvider, useNavigate } from 'react-admin';
import { useFormState } from 'react-hook-form';
import type { DataProviderError } from '../../src/data-provider/errors.js';
import type { Row, Values } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { formFields, lower, reading, recordName, shownFields, useResource } from '../resources.js';
import { Heading } from '../shell/page-parts.js';
import { useTell } from '../shell/use-tell.js';
import { FieldList } from '../show/field-list.js';
import { WithRecord } from '../show/with-record.js';
import { recordPath } from '../values/record-path.js';
import { fieldErrors } from './field-errors.js';
import { FieldInput } from './field-input.js';

export function CreatePage(): ReactNode {
  const resource = useResource();
  const provider = useDataProvider();
  const save = (data: Values): Promise<{ data: Row }> =>
    provider.create<Values, Row>(resource.name, { data, meta: reading(resource) });
  return (
    <>
      <Heading
        title={`New ${lower(resource.label)}`}
        description={resource.description}
        under={resource}
      />
      <RecordForm
        action="create"
        fields={formFields(resource, 'create')}
        save={save}
        back={`/${resource.name}`}
      />
    </>
  );
}

export function EditPage(): ReactNode {
  const resource = useResource();
  const provider = useDataProvider();
  const fields = formFields(resource, 'update');
  const fixed = shownFields(resource).filter((field) => !fields.includes(field));
  // The form keeps the record that it began with, so that what it sends is what the user changed.
  return (
    <WithRecord fields={[...fields, ...fixed]} frozen>
      {(record) => (
        <>
          <Heading title={`Edit ${recordName(resource, record)}`} under={resource} />
          <RecordForm
            action="update"
            {...{ fields, record }}
            back={recordPath(resource.name, record.id)}
            save={(data, previousData) =>
              provider.update<Row>(resource.name, {
                id: record.id,
                data,
                previousData,
                meta: reading(resource),
              })
            }
          >
            {fixed.length > 0 && (
              <Box sx={{ mb: 2 }}>
                <FieldList fields={fixed} record={record} />
              </Box>
            )}
          </RecordForm>
        </>
      )}
    </WithRecord>
  );
}

interface FormProps {
  action: 'create' | 'update';
  fields: PanelField[];
  record?: Row;
  save: (values: Values, initial: Values) => Promise<{ data: Row }>;
  back: string;
  children?: ReactNode;
}

function RecordForm({ action, fields, record, save, back, children }: FormProps): ReactNode {
  const resource = useResource();
  const [navigate, queries, tell] = [useNavigate(), useQueryClient(), useTell()];
  const initial = useRef<Values>({});
  const [conflict, setConflict] = useState<string>();
  const submit = async (values: Values): Promise<Record<string, string> | undefined> => {
    try {
      const own = fields.map(({ source }) => [source, values[source]] as const);
      const { data } = await save(Object.fromEntries(own), initial.current);
      queries.removeQueries({ type: 'inactive' });
      tell(`${action === 'create' ? 'Created' : 'Saved'} ${recordName(resource, data)}.`);
      navigate(recordPath(resource.name, data.id));
      return undefined;
    } catch (error) {
      const { message, extensions } = error as DataProviderError;
      // No later try can succeed, so this one stays on the page.
      const isStale = extensions?.currentVersion !== undefined;
      if (isStale) setConflict(message);
      const placed = isStale ? undefined : fieldErrors(error as Error, fields, tell);
      // With no error at all, the form would take itself for saved.
      return placed ?? { 'root.server': message };
    }
  };
  return (
    <Card sx={{ p: { xs: 2, sm: 3 }, maxWidth: 760, '& .MuiFormHelperText-root': { mb: 0.5 } }}>
      {children}
      <Form
        record={record}
        onSubmit={submit}
        noValidate
        warnWhenUnsavedChanges
        disableInvalidFormNotification
      >
        <InitialValues into={initial} />
        {fields.map((field) => (
          <FieldInput key={field.source} field={field} action={action} />
        ))}
        {conflict && (
          <Alert severity="error" sx={{ mb: 2 }}>
            {conflict}
          </Alert>
        )}
        <Box sx={{ display: 'flex', gap: 1, mt: 1 }}>
          <SaveButton alwaysEnable={action === 'create'} />
          <Button component={LinkBase} to={back}>
            Cancel
          </Button>
        </Box>
      </Form>
    </Card>
  );
}

/** The form's copy of a Json value lacks any `__proto__` key, and beside the record would look edited. */
function InitialValues({ into }: { into: MutableRefObject<Values> }): null {
  into.current = useFormState().defaultValues ?? {};
  return null;
}
