import { useEffect, useMemo, useState } from 'react';
import type { DataProviderError } from '../../src/data-provider/errors.js';
import { useListProvider } from '../list/use-list-provider.js';
import { useResource } from '../resources.js';
import { explainRefusal, type Refusal } from './explain-refusal.js';
import { linkRecords } from './link-records.js';
import { readRows, type Batch, type Choices, type Problem } from './read-rows.js';
import type { Table } from './read-table.js';
import type { Mapping } from './targets.js';

interface Import extends Batch {
  /** Its related records have been looked up. */
  isChecked: boolean;
  /** What went wrong with the file as a whole. */
  failure?: string;
  /** Gives how many were created, or nothing where the server refused. */
  send: () => Promise<number | undefined>;
}

interface Progress extends Partial<Refusal> {
  /** What it is about. A change of the mapping leaves it behind. */
  read: Batch;
  linked?: Batch;
  problems?: Problem[];
}

export function useImport(table: Table, mapping: Mapping, choices: Choices): Import {
  const [resource, provider] = [useResource(), useListProvider()];
  const read = useMemo(() => readRows(table, mapping, choices), [table, mapping, choices]);
  const [progress, setProgress] = useState<Progress>();
  useEffect(() => {
    let isCurrent = true;
    void linkRecords(provider, resource, mapping, read)
      .then(
        (linked) => ({ linked }),
        ({ message }: Error) => ({ message }),
      )
      .then((outcome) => isCurrent && setProgress({ read, ...outcome }));
    return () => void (isCurrent = false);
  }, [read]);

  const { linked, message, problems = [] } = progress?.read === read ? progress : {};
  const { records, problems: own } = linked ?? read;
  const send = async (): Promise<number | undefined> => {
    try {
      return (await provider.createMany(resource.name, { data: records })).total;
    } catch (error) {
      const attempt = { provider, resource, table, mapping, records };
      setProgress({ read, linked, ...(await explainRefusal(error as DataProviderError, attempt)) });
      return undefined;
    }
  };
  return {
    records,
    problems: [...own, ...problems],
    isChecked: linked !== undefined,
    failure: message,
    send,
  };
}
