import { Button, Card } from '@mui/material';
import type { ComponentProps, ReactNode } from 'react';
import { LinkBase, useDataProvider, useNavigate } from 'react-admin';
import type { Row, Values } from '../../src/data-provider/methods.js';
import { t } from '../i18n/translate.js';
import { formFields, lower, reading, recordName, shownFields, useResource } from '../resources.js';
import { Heading } from '../shell/page-parts.js';
import { WithRecord } from '../show/with-record.js';
import { recordPath } from '../values/record-path.js';
import { RecordForm } from './record-form.js';

export function CreatePage(): ReactNode {
  const resource = useResource();
  const provider = useDataProvider();
  const save = (data: Values): Promise<{ data: Row }> =>
    provider.create<Values, Row>(resource.name, { data, meta: reading(resource) });
  return (
    <>
      <Heading
        title={t('New %{model}', { model: lower(resource.label) })}
        description={resource.description}
        under={resource}
      />
      <FormCard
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
          <Heading
            title={t('Edit %{name}', { name: recordName(resource, record) })}
            under={resource}
          />
          <FormCard
            action="update"
            {...{ fields, fixed, record }}
            back={recordPath(resource.name, record.id)}
            save={(data, previousData) =>
              provider.update<Row>(resource.name, {
                id: record.id,
                data,
                previousData,
                meta: reading(resource),
              })
            }
          />
        </>
      )}
    </WithRecord>
  );
}

type CardProps = Omit<ComponentProps<typeof RecordForm>, 'onSaved' | 'children'> & { back: string };

function FormCard({ back, ...form }: CardProps): ReactNode {
  const { name } = useResource();
  const navigate = useNavigate();
  return (
    <Card sx={{ p: { xs: 2, sm: 3 }, maxWidth: 1040 }}>
      <RecordForm {...form} onSaved={({ id }) => navigate(recordPath(name, id))}>
        <Button component={LinkBase} to={back}>
          {t('Cancel')}
        </Button>
      </RecordForm>
    </Card>
  );
}
