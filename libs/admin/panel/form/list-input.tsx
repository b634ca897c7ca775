import Add from '@mui/icons-material/Add';
import Close from '@mui/icons-material/Close';
import { Box, Button, IconButton } from '@mui/material';
import type { ReactNode } from 'react';
import type { PanelColumn } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { problemIn, unreadable } from './codecs.js';
import { Group } from './group.js';
import { TextControl } from './text-control.js';
import type { BoundValue } from './use-value.js';

/** A scalar list: one control for each item. */
export function ListInput({ column, ...bound }: BoundValue & { column: PanelColumn }): ReactNode {
  const { value, set, control } = bound;
  const items = (value || []) as unknown[];
  const blank = column.type === 'String' ? '' : unreadable(t('Fill in or remove the empty item'));
  return (
    <Group {...bound}>
      {items.map((item, index) => (
        <Box key={index} sx={{ display: 'flex', alignItems: 'center', gap: 0.5 }}>
          <TextControl
            column={column}
            label={`${control.label} ${index + 1}`}
            value={item}
            error={control.error && problemIn(item) !== undefined}
            isLong={typeof item === 'string' && item.includes('\n')}
            onValue={(changed) => set(items.with(index, changed ?? blank))}
          />
          <IconButton
            aria-label={t('Remove %{item}', { item: `${control.label} ${index + 1}` })}
            onClick={() => set(items.toSpliced(index, 1))}
          >
            <Close fontSize="small" />
          </IconButton>
        </Box>
      ))}
      <Button
        size="small"
        ref={control.inputRef}
        startIcon={<Add />}
        onClick={() => set([...items, blank])}
      >
        {t('Add an item')}
      </Button>
    </Group>
  );
}
