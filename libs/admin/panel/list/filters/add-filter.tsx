import Check from '@mui/icons-material/Check';
import FilterList from '@mui/icons-material/FilterList';
import { Divider, Menu, MenuItem } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { t } from '../../i18n/translate.js';
import { ToolButton } from '../tool-button.js';
import type { Condition } from './conditions.js';
import { withCondition, without } from './edits.js';
import type { Filters } from './use-filters.js';

interface Props {
  filters: Filters;
  groups: Condition[][];
  onNew: (key: string) => void;
}

export function AddFilter({ filters, groups, onNew }: Props): ReactNode {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const close = (): void => setAnchor(undefined);
  const item = (condition: Condition): ReactNode => {
    const { key, label } = condition;
    const isOn = filters.shown.includes(key);
    const toggle = (): void => {
      close();
      filters.change(isOn ? without(filters, key) : withCondition(filters, condition));
      onNew(key);
    };
    return (
      <MenuItem key={key} dense role="menuitemcheckbox" aria-checked={isOn} onClick={toggle}>
        <Check fontSize="small" sx={{ mr: 1, visibility: isOn ? undefined : 'hidden' }} />
        {label}
      </MenuItem>
    );
  };
  const isFiltered = filters.shown.length > 0;
  return (
    <>
      <ToolButton
        label={t('Add filter')}
        icon={<FilterList fontSize="small" />}
        aria-haspopup="menu"
        onClick={({ currentTarget }) => setAnchor(currentTarget)}
      />
      <Menu open={Boolean(anchor)} anchorEl={anchor} onClose={close}>
        {groups.flatMap((group) => group.filter(({ isOffered }) => isOffered).map(item))}
        {isFiltered && <Divider component="li" />}
        {isFiltered && (
          <MenuItem dense onClick={() => (close(), filters.clear())}>
            {t('Remove all filters')}
          </MenuItem>
        )}
      </Menu>
    </>
  );
}
