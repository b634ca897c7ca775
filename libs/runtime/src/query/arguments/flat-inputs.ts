// What `flatUpdates` and `foreignKeyInputs` add to a write's data, in the terms that the engine has.
import {
  describeField,
  type Column,
  type Model,
  type Relation,
} from '../../../../schema/src/model.js';
import type { Filter } from '../filter.js';
import { copyKey } from '../keys.js';
import { badInput } from '../request-error.js';
import type { Row } from '../row.js';
import { ARITHMETIC, type Data, type WriteMode } from '../write.js';

/** The keys of a flat update that list columns, and the operation that each stands for. */
export const FLAT_OPERATIONS = new Map([...ARITHMETIC, 'push'].map((name) => [`_${name}`, name]));

/** Each key that is given becomes its relation's `connect`, and so meets all that a `connect` does. */
export function keysAsConnects(model: Model, data: Data, mode: WriteMode, path: string): Data {
  const result = { ...data };
  const isGiven = ({ name }: Column): boolean => Object.hasOwn(data, name);
  const keyed = model.relations.filter(
    ({ holdsKey, join }) => holdsKey && join?.local.some(isGiven),
  );
  const isNull = ({ name }: Column): boolean => data[name] === null;
  // One null empties a key. Any other part of it is then for another relation, or would be lost.
  const usedBy = ({ join }: Relation): Column[] => {
    const { local } = join!;
    return local.some(isNull) ? local.filter(isNull) : local.every(isGiven) ? local : [];
  };
  const whole = keyed.filter((relation) => usedBy(relation).length > 0);
  const used = whole.flatMap(usedBy);

  for (const relation of keyed) {
    const { local } = relation.join!;
    const names = local.map(({ graphqlName }) => graphqlName).join(' and ');
    const own = local.find((column) => isGiven(column) && !used.includes(column));
    if (Object.hasOwn(data, relation.name) && (own ?? whole.includes(relation)))
      throw badInput(path, `has both ${relation.graphqlName} and ${names}. Keep one of them.`);
    if (own)
      throw badInput(
        `${path}.${own.graphqlName}`,
        `is a part of a key. Give all of it${local.some(isNull) ? ', or its null alone' : ''}: ${names}.`,
      );
  }

  for (const relation of whole) {
    const { local, remote } = relation.join!;
    const empty = local.find(isNull);
    // Without it, a new row would get the column's default.
    const isKept = mode === 'create' && empty?.defaultJson !== undefined;
    if (!isKept) for (const { name } of local) delete result[name];
    if (!empty)
      result[relation.name] = {
        connect: uniqueOf(relation.target, remote, copyKey(data, local, remote)),
      };
    else if (mode === 'update') {
      requireDisconnect(model, empty, `${path}.${empty.graphqlName}`);
      result[relation.name] = { disconnect: true };
    }
  }
  return result;
}

function uniqueOf({ keys }: Model, columns: Column[], values: Row): Filter {
  if (columns.length === 1) return values;
  const key = keys.find(
    (item) =>
      item.columns.length === columns.length && item.columns.every((own) => columns.includes(own)),
  );
  return { [key!.name]: values };
}

/** To empty a foreign key is to disconnect its relation. */
export function requireDisconnect(model: Model, column: Column, path: string): void {
  const kept = model.relations.find(
    ({ holdsKey, join, nested }) =>
      holdsKey && join?.local.includes(column) && nested?.includes('disconnect') === false,
  );
  if (kept)
    throw badInput(path, `cannot be null, since ${describeField(model, kept)} has no disconnect.`);
}

/** With two ways to give a required relation, GraphQL can require neither. */
export function requireRelations(model: Model, data: Data, path: string, parent?: Relation): void {
  for (const relation of model.requiredLinks!.create.map((name) => model.relation(name))) {
    if (relation === parent || Object.hasOwn(data, relation.name)) continue;
    const names = relation.join?.local.map(({ graphqlName }) => graphqlName).join(' and ');
    throw badInput(
      `${path}.${relation.graphqlName}`,
      `is missing, and a new ${model.graphqlName} needs it${names ? `, or ${names}` : ''}.`,
    );
  }
}
