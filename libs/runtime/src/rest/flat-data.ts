// A flat body, as the nested `data` that the same write has in GraphQL.
import type { Column, Model, Relation } from '../../../schema/src/model.js';
import type { PlainObject } from '../../../schema/src/objects.js';
import type { Request } from '../query/request.js';
import { parseArguments } from '../query/arguments/action-arguments.js';
import { keysAsConnects, requireDisconnect } from '../query/arguments/flat-inputs.js';
import { fieldNamed, sent, type Spelling } from '../query/arguments/spelling.js';
import { badInput } from '../query/request-error.js';
import type { Data, WriteMode } from '../query/write.js';
import type { RestArgs } from './rest-args.js';

export function parseFlatWrite(
  spelling: Spelling,
  model: Model,
  action: WriteMode,
  args: RestArgs,
): Request['args'] {
  const given = sent(args.data, 'data').map(([name, value]) => {
    const path = `data.${name}`;
    const field = fieldNamed(spelling, model, name, path);
    if (field.kind === 'relation') return [name, links(field, value, action, path)] as const;
    if (value === null && action === 'update') requireDisconnect(model, field, path);
    return [name, action === 'update' && field.composite ? { set: value } : value] as const;
  });
  const parsed = parseArguments(spelling, model, action, {
    ...args,
    data: Object.fromEntries(given),
  });
  const data = parsed.data as Data;
  return areWholeKeys(model, data)
    ? { ...parsed, data: keysAsConnects(model, data, action, 'data') }
    : parsed;
}

function links(
  { target, list }: Relation,
  ids: unknown,
  mode: WriteMode,
  path: string,
): PlainObject {
  if (!list || !Array.isArray(ids)) throw badInput(path, 'must be a list of ids.');
  const { graphqlName } = target.keys.find(({ columns }) =>
    columns.every(({ hidden }) => !hidden),
  )!;
  return {
    [mode === 'create' ? 'connect' : 'set']: ids.map((id: unknown) => ({ [graphqlName]: id })),
  };
}

/**
 * A part of a compound key, or a column that two relations share, has no `connect`. Prisma takes
 * no raw key beside a `connect`, so then all stay raw, and the engine checks them by the same rules.
 */
function areWholeKeys({ relations }: Model, data: Data): boolean {
  const isGiven = ({ name }: Column): boolean => Object.hasOwn(data, name);
  const columns = relations.flatMap(({ holdsKey, join }) =>
    holdsKey && join?.local.some(isGiven) ? join.local : [],
  );
  return columns.length > 0 && columns.every(isGiven) && new Set(columns).size === columns.length;
}
