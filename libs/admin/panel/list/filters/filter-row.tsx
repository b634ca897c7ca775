// The filters that are in use.
import Close from '@mui/icons-material/Close';
import Tune from '@mui/icons-material/Tune';
import { Box, IconButton, Menu, MenuItem, Tooltip, Typography } from '@mui/material';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { t } from '../../i18n/translate.js';
import type { Condition } from './conditions.js';
import { conditionAt, withCondition, without } from './edits.js';
import { OperandInput } from './operand-input.js';
import type { Filters } from './use-filters.js';
import { WORDS } from './wording.js';

interface Props {
  filters: Filters;
  groups: Condition[][];
  /** The key of the one that the user has just asked for. */
  newest: string | undefined;
  onNew: (key: string) => void;
}

const STATEMENT = {
  flex: 1,
  mt: 1,
  mb: 0.5,
  px: 1.75,
  py: 1,
  borderRadius: 1,
  bgcolor: 'action.selected',
  overflowWrap: 'anywhere',
};

export function FilterRow(props: Props): ReactNode {
  const { shown } = props.filters;
  if (shown.length === 0) return null;
  return (
    <Box
      role="group"
      aria-label={t('Filters')}
      sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'flex-start', columnGap: 2, mb: 1 }}
    >
      {shown.map((key) => (
        <Filter key={key} name={key} {...props} />
      ))}
    </Box>
  );
}

function Filter({ name, filters, groups, newest, onNew }: Props & { name: string }): ReactNode {
  const value = filters.filter[name];
  const condition = conditionAt(groups, name, value);
  const group = groups.find((items) => items.includes(condition!)) ?? [];
  // An address may hold any filter that the data provider takes.
  const label = condition?.label ?? `${name}: ${JSON.stringify(value) ?? ''}`;
  const [anchor, setAnchor] = useState<HTMLElement>();
  const box = useRef<HTMLElement>();
  useEffect(() => {
    if (newest !== name) return;
    // After the menu that asked for it has given the focus back.
    const later = setTimeout(() =>
      box.current?.querySelector<HTMLElement>('[role=combobox], input, button')?.focus(),
    );
    return () => clearTimeout(later);
  }, [newest, name]);

  const choose = (chosen: Condition): void => {
    setAnchor(undefined);
    filters.change(withCondition(filters, chosen, condition));
    onNew(chosen.key);
  };
  return (
    <Box
      ref={box}
      sx={{
        display: 'flex',
        alignItems: 'flex-start',
        flex: { xs: '1 1 100%', sm: '0 1 auto' },
        minWidth: 0,
        '& > button': { mt: 1.5 },
      }}
    >
      {condition?.operand ? (
        <Box sx={{ flex: 1, width: { sm: condition.operand.many ? 320 : 230 }, minWidth: 0 }}>
          <OperandInput
            label={label}
            operand={condition.operand}
            value={value}
            onChange={(entered, isTyped) =>
              filters.change({ filter: { ...filters.filter, [name]: entered } }, isTyped)
            }
          />
        </Box>
      ) : (
        <Typography sx={STATEMENT}>{label}</Typography>
      )}
      {group.length > 1 && (
        <Tooltip title={t('Change the condition on %{field}', { field: condition!.subject })}>
          <IconButton
            size="small"
            aria-haspopup="menu"
            onClick={({ currentTarget }) => setAnchor(currentTarget)}
            sx={{ ml: 0.25 }}
          >
            <Tune fontSize="small" />
          </IconButton>
        </Tooltip>
      )}
      <IconButton
        size="small"
        aria-label={t('Remove the filter %{filter}', { filter: label })}
        onClick={() => filters.change(without(filters, name))}
      >
        <Close fontSize="small" />
      </IconButton>
      <Menu open={Boolean(anchor)} anchorEl={anchor} onClose={() => setAnchor(undefined)}>
        {group.map((item) => (
          <MenuItem
            key={item.label}
            dense
            role="menuitemradio"
            aria-checked={item === condition}
            selected={item === condition}
            disabled={item.key !== name && filters.shown.includes(item.key)}
            onClick={() => choose(item)}
          >
            {item.label === item.subject ? t(WORDS.equals, { field: item.subject }) : item.label}
          </MenuItem>
        ))}
      </Menu>
    </Box>
  );
}
