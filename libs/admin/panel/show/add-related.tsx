// Adds to one of a record's list relations, without leaving its page.
import Add from '@mui/icons-material/Add';
import AddLink from '@mui/icons-material/AddLink';
import { Box, Button } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { ResourceContextProvider } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelField, PanelResource } from '../../src/description/panel.js';
import { CreateDialog } from '../form/create-dialog.js';
import { LinkDialog, type Link } from '../form/link-dialog.js';
import { t } from '../i18n/translate.js';
import { can, formFields, lower, useResource } from '../resources.js';

export interface Related {
  field: PanelField;
  target: PanelResource;
  /** The target's relation to this record. */
  back: PanelField;
}

const canChange = (resource: PanelResource, field: PanelField): boolean =>
  can(resource, 'edit') && formFields(resource, 'update').includes(field);

export function AddRelated({ parent, related }: { parent: Row; related: Related }): ReactNode {
  const { field, target, back } = related;
  const resource = useResource();
  const [dialog, setDialog] = useState<'create' | 'link'>();
  const close = (): void => setDialog(undefined);
  const link = [
    { holder: resource, field },
    { holder: target, field: back },
  ].find((side: Link) => can(target, 'show') && canChange(side.holder, side.field));
  return (
    <Box sx={{ display: 'flex', flexWrap: 'wrap', gap: 1, m: { xs: 1, sm: 0 } }}>
      {link && (
        <Button size="small" startIcon={<AddLink />} onClick={() => setDialog('link')}>
          {t('Link existing')}
        </Button>
      )}
      {can(target, 'create') && formFields(target, 'create').includes(back) && (
        <Button size="small" startIcon={<Add />} onClick={() => setDialog('create')}>
          {t('New %{model}', { model: lower(target.label) })}
        </Button>
      )}
      {dialog === 'link' && link && (
        <LinkDialog {...{ parent, target, link }} isOwn={link.field === field} onClose={close} />
      )}
      {dialog === 'create' && (
        <ResourceContextProvider value={target.name}>
          <CreateDialog relation={back} parentId={parent.id} onClose={close} />
        </ResourceContextProvider>
      )}
    </Box>
  );
}
