import type { Values } from '../../src/data-provider/methods.js';
import type { Send } from '../../src/data-provider/send.js';
import type { Call, FieldBinding, Path } from '../../src/sources/binding.js';
import type { Transport } from './transport.js';

export function graphqlTransport(send: Send): Transport {
  return async (call, args, fields, signal) => {
    const { isMutation, types, isLeaf } = call.signature!;
    const names = Object.keys(args);
    const list = (items: string[]): string => (items.length > 0 ? `(${items.join(', ')})` : '');
    const declared = list(names.map((name) => `$${name}: ${types[name]}`));
    const passed = list(names.map((name) => `${name}: $${name}`));
    const field = `result: ${call.operation}${passed} ${isLeaf ? '' : selectionFor(call, fields)}`;
    const json = JSON.stringify(args, (_, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
    const query = `${isMutation ? 'mutation' : 'query'} ${declared} { ${field} }`;
    return send<{ result: unknown }>(query, JSON.parse(json) as Values, signal);
  };
}

/** GraphQL merges the fields that these paths share. */
function selectionFor(
  { record, total, nextCursor, complaints, success }: Call,
  fields: FieldBinding[],
): string {
  const nested = (path: Path, inner = ''): string =>
    path.reduceRight((below, name) => (below ? `${name} { ${below} }` : name), inner);
  const own = fields.map(({ read, selection = '' }) => `${nested(read!)} ${selection}`);
  const parts = [
    record && nested(record, own.join(' ') || '__typename'),
    ...[total, nextCursor, complaints, success].map((path) => path && nested(path)),
  ];
  return `{ ${parts.filter(Boolean).join(' ') || '__typename'} }`;
}
