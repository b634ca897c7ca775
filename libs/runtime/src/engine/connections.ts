import type { Model, Relation } from '../../../schema/src/model.js';
import type { Read } from '../backend/backend.js';
import { readRelated } from '../backend/reading.js';
import type { Extra, Window } from '../query/connection.js';
import type { ReadQuery } from '../query/read-query.js';
import type { Row } from '../query/row.js';
import { columnsAlone, type Lookahead } from '../query/selection.js';
import { permittedQuery } from './authorize.js';
import type { Call } from './call.js';
import { inOperation } from './callbacks.js';
import { withPermitted } from './lookahead.js';
import { Pager, type ConnectionPage } from './pager.js';
import { restrictColumns } from './policies/restrict.js';
import { loadForParent } from './relations.js';

export interface ConnectionQuery {
  readonly query: ReadQuery;
  readonly window: Window;
}

export function readConnection(
  call: Call,
  model: Model,
  asked: ConnectionQuery,
  lookahead?: Lookahead,
): Promise<ConnectionPage> {
  return inOperation(model, 'connection', () =>
    readPage(call, model, asked, lookahead ?? columnsAlone(model, undefined)),
  );
}

/** The page, its relations and the extras that the lookahead names are read together. */
async function readPage(
  call: Call,
  model: Model,
  { query, window }: ConnectionQuery,
  lookahead: Lookahead,
): Promise<ConnectionPage> {
  const { authorizer, backend } = call;
  await authorizer.action(model, 'findMany');
  const pager = new Pager(call, model, await permittedQuery(call, model, query), window);
  const readOf = (extra: Extra): Read => {
    const { query: args, selection } = pager.readOf(extra)!;
    return selection
      ? { model, operation: 'findMany', args, lookahead: columnsAlone(model, selection.omit) }
      : { model, operation: 'count', args };
  };
  const wanted = lookahead.selection.extras?.filter((extra) => pager.readOf(extra)) ?? [];
  const [rows, ...values] = await withPermitted(call, lookahead, (ahead) =>
    backend.readTogether([
      { model, operation: 'findMany', args: pager.query, lookahead: ahead },
      ...wanted.map(readOf),
    ]),
  );
  const known = new Map(wanted.map((extra, index) => [extra, values[index]]));
  return pager.pageOf(rows as Row[], (extra) => {
    if (!known.has(extra)) known.set(extra, backend.read(readOf(extra)));
    return known.get(extra);
  });
}

export function loadConnection(
  call: Call,
  relation: Relation,
  parent: Row,
  asked: ConnectionQuery,
): Promise<ConnectionPage> {
  const { backend } = call;
  const model = relation.target;
  return loadForParent(call, 'connection', relation, parent, asked, async (parents) => {
    const pager = new Pager(
      call,
      model,
      await permittedQuery(call, model, asked.query),
      asked.window,
    );
    const selection = await restrictColumns(call, { model, relations: [] });
    const lists = await readRelated(backend, { relation, query: pager.query, selection }, parents);
    const later = pager.askLater(backend, relation, parents);
    return lists.map((rows, index) => pager.pageOf(rows as Row[], (extra) => later(extra, index)));
  });
}
