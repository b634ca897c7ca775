// How a field's value is shown.
import Check from '@mui/icons-material/Check';
import Close from '@mui/icons-material/Close';
import { Box, Chip, Link } from '@mui/material';
import { Fragment, type ReactNode } from 'react';
import type { PanelColumn, PanelField } from '../../src/description/panel.js';
import { UserComponent } from '../extensions/user-component.js';
import { t } from '../i18n/translate.js';
import { withScale } from './decimals.js';
import { byteSize, download, fromBase64 } from './files.js';
import { Moment } from './moment.js';
import { RecordLink } from './record-link.js';
import { HiddenValue } from './restricted.js';
import { StoredFile } from './stored-file.js';

interface Props<Field> {
  field: Field;
  value: unknown;
  /** In one line, for a table. */
  brief?: boolean;
}

const MAX_BRIEF = 120;
const cut = (text: string): string =>
  text.length > MAX_BRIEF ? `${text.slice(0, MAX_BRIEF)}…` : text;

export function Value(props: Props<PanelField>): ReactNode {
  const { field, value, brief = false } = props;
  const usual = <UsualValue {...props} />;
  if (!field.module) return usual;
  return (
    <UserComponent url={field.module} name="Display" props={{ value, brief }} fallback={usual} />
  );
}

function UsualValue({ field, value, brief }: Props<PanelField>): ReactNode {
  if (value === null && field.kind === 'column' && field.restricted)
    return <HiddenValue column={field} />;
  if (value == null || (brief && value === '') || (field.list && (value as unknown[]).length === 0))
    return (
      <Box component="span" role="img" aria-label={t('Empty')} sx={{ color: 'text.disabled' }}>
        —
      </Box>
    );
  if (field.kind === 'relation')
    return ([value].flat() as string[]).map((id, index) => (
      <Fragment key={id}>
        {index > 0 && ', '}
        <RecordLink target={field.target} id={id} />
      </Fragment>
    ));
  if (!field.list || field.type === 'Json') return <Scalar {...{ field, value, brief }} />;
  return (
    <Box
      component="span"
      sx={{ display: 'inline-flex', flexWrap: brief ? 'nowrap' : 'wrap', gap: 0.5 }}
    >
      {(value as unknown[]).slice(0, brief ? 10 : undefined).map((item, index) => (
        <Chip
          key={index}
          component="span"
          size="small"
          label={<Scalar field={field} value={item} brief />}
        />
      ))}
    </Box>
  );
}

function Scalar({ field, value, brief }: Props<PanelColumn>): ReactNode {
  const text = withScale(String(value), field.scale);
  if (field.uploadUrl) return <StoredFile column={field} fileKey={text} brief={brief} />;
  switch (field.type) {
    case 'Boolean':
      return value ? (
        <Check
          titleAccess={t('Yes')}
          fontSize="small"
          color="success"
          sx={{ verticalAlign: 'middle' }}
        />
      ) : (
        <Close
          titleAccess={t('No')}
          fontSize="small"
          color="disabled"
          sx={{ verticalAlign: 'middle' }}
        />
      );
    case 'DateTime':
      return <Moment column={field} text={text} brief={brief} />;
    case 'Enum':
      return brief && field.list ? (
        text
      ) : (
        <Chip component="span" size="small" variant="outlined" label={text} />
      );
    case 'Json':
      if (brief) return <code>{cut(JSON.stringify(value))}</code>;
      return (
        <Box
          component="pre"
          sx={{ m: 0, maxHeight: 400, overflow: 'auto', fontSize: 13 }}
          tabIndex={0}
        >
          {JSON.stringify(value, null, 2)}
        </Box>
      );
    case 'Bytes':
      if (brief) return byteSize(text);
      return (
        <Link
          component="button"
          type="button"
          onClick={() => download(field.name, fromBase64(text))}
        >
          {t('Download (%{size})', { size: byteSize(text) })}
        </Link>
      );
    default:
      if (field.control === 'password') return '••••••••';
      if (brief) return cut(text);
      if (field.control === 'url' && /^https?:\/\//i.test(text))
        return (
          <Link href={text} target="_blank" rel="noreferrer">
            {text}
          </Link>
        );
      return (
        <Box component="span" sx={{ whiteSpace: 'pre-wrap' }}>
          {text}
        </Box>
      );
  }
}
