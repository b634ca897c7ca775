import { Box, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import type { PanelField } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { useResource } from '../resources.js';

interface Props {
  fields: PanelField[];
  children: (fields: PanelField[]) => ReactNode;
}

const SECTION = { '& + &': { mt: 2, pt: 2, borderTop: 1, borderColor: 'divider' } };

/** Sorts fields under the model's headings. A section with none of them is left out. */
export function Sections({ fields, children }: Props): ReactNode {
  const named = (useResource().sections ?? [])
    .map((section) => ({
      ...section,
      fields: section.fields.flatMap((name) => fields.filter((field) => field.name === name)),
    }))
    .filter((section) => section.fields.length > 0);
  if (named.length === 0) return children(fields);

  const rest = fields.filter((field) => !named.some((section) => section.fields.includes(field)));
  const all = rest.length > 0 ? [...named, { label: t('Other fields'), fields: rest }] : named;
  return all.map(({ label, description, fields: own }: (typeof named)[number], index) => (
    <Box component="section" key={index} sx={SECTION}>
      <Box sx={{ mb: 1.5, overflowWrap: 'anywhere' }}>
        <Typography component="h2" variant="subtitle1" sx={{ fontWeight: 600 }}>
          {label}
        </Typography>
        {description && (
          <Typography variant="body2" color="text.secondary">
            {description}
          </Typography>
        )}
      </Box>
      {children(own)}
    </Box>
  ));
}
