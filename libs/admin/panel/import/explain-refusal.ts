// Which rows the server has refused an import for.
import type { DataProvider } from 'react-admin';
import type { DataProviderError } from '../../src/data-provider/errors.js';
import type { Values } from '../../src/data-provider/methods.js';
import type { PanelResource } from '../../src/description/panel.js';
import { formatNumber, known, t } from '../i18n/translate.js';
import { findHolders } from './find-holders.js';
import type { Problem } from './read-rows.js';
import type { Table } from './read-table.js';
import type { Mapping } from './targets.js';

export interface Refusal {
  message: string;
  problems: Problem[];
}

interface Attempt {
  provider: DataProvider;
  resource: PanelResource;
  table: Table;
  mapping: Mapping;
  records: Values[];
}

export async function explainRefusal(error: DataProviderError, attempt: Attempt): Promise<Refusal> {
  const { status, message, extensions = {} } = error;
  // A proxy that gives up, or a connection that breaks, does not stop the transaction.
  if (status > 500 && !extensions.code) {
    const unsure = t(
      'No answer came, so either all rows were imported or none. Look at the list before you try again.',
    );
    return { message: unsure, problems: [] };
  }
  const problems = [...namedRows(error, attempt.mapping), ...(await takenValues(error, attempt))];
  const cause =
    status === 413
      ? t(
          'These rows take about %{size} kB, which is more than the server accepts in one request. Split the file, or have its body limit raised.',
          {
            size: formatNumber(Math.ceil(new Blob([JSON.stringify(attempt.records)]).size / 1000)),
          },
        )
      : known(message);
  return {
    message: t('Nothing was imported. %{cause}', {
      cause: problems.length > 0 ? '' : cause,
    }).trim(),
    problems,
  };
}

function sourcesSetting(mapping: Mapping, column: string | undefined): string[] {
  const setting = mapping.filter((item) => item?.columns.includes(column ?? ''));
  const target = setting.find((item) => item!.columns.length === 1) ?? setting[0];
  return target ? [target.source] : [];
}

function namedRows({ message, extensions }: DataProviderError, mapping: Mapping): Problem[] {
  const { validation = [], argument } = extensions ?? {};
  // GraphQL's own words for a value that a scalar refuses.
  const [, path, reason] = / at "(data[^"]+)"; (.+)/s.exec(message) ?? [];
  const failures = [
    ...validation,
    ...(argument ? [{ path: argument, message: message.slice(argument.length + 1) }] : []),
    ...(path && reason ? [{ path, message: reason }] : []),
  ];
  return failures.flatMap(({ path, message }) => {
    const [, index, column] = /^data\[(\d+)\](?:\.(\w+))?/.exec(path) ?? [];
    if (!index) return [];
    const sources = sourcesSetting(mapping, column);
    const text = column && sources.length === 0 ? `${column} ${message}` : message;
    return { index: Number(index), sources, message: text.charAt(0).toUpperCase() + text.slice(1) };
  });
}

/** The database names the columns of a unique key and no row, so the rows are looked for. */
async function takenValues(
  { message, extensions }: DataProviderError,
  { provider, resource, table, mapping, records }: Attempt,
): Promise<Problem[]> {
  const { code, fields = [] } = extensions ?? {};
  const settings = fields.map((column) => sourcesSetting(mapping, column));
  const sources = [...new Set(settings.flat())];
  const isTraceable = sources.length > 0 && settings.every(({ length }) => length > 0);
  if (code !== 'CONFLICT' || !message.includes('unique') || !isTraceable) return [];

  const isWhole = (record: Values): boolean => sources.every((source) => record[source] != null);
  const keyOf = (record: Values): string => JSON.stringify(sources.map((source) => record[source]));
  const stored = async (deleted: boolean): Promise<Set<string>> => {
    const finding = findHolders(provider, resource, sources, records.filter(isWhole), deleted);
    return new Set((await finding.catch(() => [])).map(keyOf));
  };
  const [taken, binned] = [await stored(false), resource.restore ? await stored(true) : undefined];
  const firstRows = new Map<string, number>();
  return records.flatMap((record, index): Problem[] => {
    if (!isWhole(record)) return [];
    const key = keyOf(record);
    const row = firstRows.get(key);
    if (row === undefined) firstRows.set(key, table.rows[index]!.number);
    const at = (message: string): Problem[] => [{ index, sources, message }];
    if (taken.has(key)) return at(t('Another record has this value'));
    if (binned?.has(key)) return at(t('A record in the bin has this value'));
    return row === undefined ? [] : at(t('Row %{row} has the same value', { row }));
  });
}
