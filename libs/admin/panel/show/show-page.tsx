import Edit from '@mui/icons-material/Edit';
import { Button, Card } from '@mui/material';
import type { ReactNode } from 'react';
import { LinkBase, useNavigate } from 'react-admin';
import { ActionButtons } from '../extensions/action-buttons.js';
import { DeleteButton } from '../form/delete-button.js';
import { t } from '../i18n/translate.js';
import { can, recordName, shownFields, useResource } from '../resources.js';
import { Heading } from '../shell/page-parts.js';
import { recordPath } from '../values/record-path.js';
import { FieldList } from './field-list.js';
import { RelatedRecords } from './related-records.js';
import { Sections } from './sections.js';
import { WithRecord } from './with-record.js';

export function ShowPage(): ReactNode {
  const resource = useResource();
  const navigate = useNavigate();
  const fields = shownFields(resource);
  return (
    <WithRecord fields={fields}>
      {(record) => (
        <>
          <Heading title={recordName(resource, record)} under={resource}>
            <ActionButtons ids={[record.id]} what={recordName(resource, record)} />
            {can(resource, 'delete') && (
              <DeleteButton
                ids={[record.id]}
                record={record}
                what={t('“%{name}”', { name: recordName(resource, record) })}
                onDeleted={() => navigate(`/${resource.name}`)}
              />
            )}
            {can(resource, 'edit') && (
              <Button
                component={LinkBase}
                to={recordPath(resource.name, record.id, 'edit')}
                variant="contained"
                startIcon={<Edit />}
              >
                {t('Edit')}
              </Button>
            )}
          </Heading>
          <Card sx={{ p: { xs: 2, sm: 3 } }}>
            <Sections fields={fields}>
              {(own) => <FieldList fields={own} record={record} />}
            </Sections>
          </Card>
          <RelatedRecords record={record} />
        </>
      )}
    </WithRecord>
  );
}
