// The file of an upload column.
import { Box, Link } from '@mui/material';
import { useContext, useState, type ReactNode } from 'react';
import { ListContext, useRecordContext } from 'react-admin';
import type { Values } from '../../src/data-provider/methods.js';
import type { PanelColumn } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { fromBase64 } from './files.js';

interface Props {
  column: PanelColumn;
  fileKey: string;
  brief?: boolean;
}

const PICTURE = /\.(a?png|jpe?g|gif|webp|avif|bmp|svg)$/i;

/** A key of the server's making has the name in base64url. Any other is a path. */
function nameIn(key: string): string {
  const [own, encoded = ''] = /\/[\da-f]{32}(?:-([\w-]+))?\.[a-z\d]+$/.exec(key) ?? [];
  if (!own || encoded.length % 4 === 1) return key.split('/').at(-1) || key;
  const bytes = fromBase64(encoded.replaceAll('-', '+').replaceAll('_', '/'));
  return new TextDecoder().decode(bytes) || t('File');
}

/** From whichever record at hand has this file. */
function useUrl({ source, uploadUrl = '' }: PanelColumn, key: string): string | undefined {
  const rows = (useContext(ListContext)?.data ?? []) as Values[];
  const url = [useRecordContext<Values>(), ...rows].find((row) => row?.[source] === key)?.[
    uploadUrl
  ];
  return typeof url === 'string' && /^(https?:\/)?\//i.test(url) ? url : undefined;
}

export function StoredFile({ column, fileKey, brief }: Props): ReactNode {
  const [name, url] = [nameIn(fileKey), useUrl(column, fileKey)];
  if (!url) return name;
  return (
    <Link
      href={url}
      target="_blank"
      rel="noreferrer"
      underline="hover"
      onClick={(event) => event.stopPropagation()}
    >
      <Preview key={url} name={name} src={PICTURE.test(fileKey) ? url : undefined} brief={brief} />
    </Link>
  );
}

/** A picture and its name. One that the browser cannot show leaves the name. */
export function Preview({
  name,
  src,
  brief,
}: {
  name: string;
  src: string | undefined;
  brief?: boolean;
}): ReactNode {
  const [isBroken, setBroken] = useState(false);
  if (!src || isBroken) return name;
  const size = brief
    ? { width: 32, height: 32, objectFit: 'cover' as const, verticalAlign: 'middle', my: -0.5 }
    : { display: 'block', maxWidth: 'min(100%, 320px)', maxHeight: 160, mb: 0.5 };
  return (
    <>
      <Box
        component="img"
        src={src}
        alt={brief ? name : ''}
        title={brief ? name : undefined}
        loading="lazy"
        onError={() => setBroken(true)}
        sx={{ ...size, borderRadius: 0.5, bgcolor: 'action.hover' }}
      />
      {!brief && name}
    </>
  );
}
