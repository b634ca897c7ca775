import { Box, Button } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { t } from '../i18n/translate.js';
import { can, usePanel } from '../resources.js';
import { Heading } from '../shell/page-parts.js';
import { ModelCard } from './model-card.js';

/** Each card counts a table, so a large schema shows them by the dozen. */
const CARDS = 12;

export function HomePage(): ReactNode {
  const listed = usePanel().description.resources.filter((resource) => can(resource, 'list'));
  const [shown, setShown] = useState(CARDS);
  return (
    <>
      <Heading title={t('Home')} />
      <Box
        sx={{
          display: 'grid',
          gap: 2,
          gridTemplateColumns: 'repeat(auto-fill, minmax(min(300px, 100%), 1fr))',
        }}
      >
        {listed.slice(0, shown).map((resource) => (
          <ModelCard key={resource.name} resource={resource} />
        ))}
      </Box>
      {listed.length > shown && (
        <Button sx={{ mt: 2 }} onClick={() => setShown(shown + CARDS)}>
          {t('Show more')}
        </Button>
      )}
    </>
  );
}
