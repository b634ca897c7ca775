import type { ReactNode } from 'react';
import type { PanelColumn } from '../../src/description/panel.js';
import { formatLocale } from '../i18n/translate.js';

interface Props {
  column: PanelColumn;
  text: string;
  brief?: boolean;
}

/** A DateTime. A day and a time of day are the same in every zone. */
export function Moment({ column, text, brief }: Props): ReactNode {
  const style: Intl.DateTimeFormatOptions = column.isTime
    ? { timeStyle: 'medium', timeZone: 'UTC' }
    : column.control === 'date'
      ? { dateStyle: 'medium', timeZone: 'UTC' }
      : { dateStyle: 'medium', timeStyle: brief ? 'short' : 'medium' };
  const exact = column.isTime ? text.slice(11, 23) : text;
  return (
    <time dateTime={exact} title={exact}>
      {new Date(text).toLocaleString(formatLocale(), style)}
    </time>
  );
}
