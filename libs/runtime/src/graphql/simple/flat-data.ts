import type { Model } from '../../../../schema/src/model.js';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { requireDisconnect } from '../../query/arguments/flat-inputs.js';
import { fieldNamed, sent } from '../../query/arguments/spelling.js';
import { badInput } from '../../query/request-error.js';
import type { WriteMode } from '../../query/write.js';
import type { ArgumentNames } from './argument-names.js';
import { columnValue } from './ids.js';

/** Plain values, as the `data` of a write. `prefix` leads to them among the client's arguments. */
export function flatData(
  model: Model,
  values: unknown,
  mode: WriteMode,
  names: ArgumentNames,
  prefix = '',
): PlainObject {
  names.dataPrefix = prefix;
  const entries = sent(values, 'data').map(([name, given]) => {
    const path = prefix + name;
    const column = fieldNamed({ names: 'api' }, model, name, path);
    if (column.kind !== 'column') throw badInput(path, 'is a relation. Set its foreign key.');
    if (given === null && mode === 'update') requireDisconnect(model, column, path);

    const isWrapped = mode === 'update' && column.composite !== undefined;
    names.add(`data.${name}${isWrapped ? '.set' : ''}`, path, true);
    const value = columnValue(column, given, path);
    return [name, isWrapped ? { set: value } : value] as const;
  });
  return Object.fromEntries(entries);
}
