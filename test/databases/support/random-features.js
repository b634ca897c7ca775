// Gives a random world soft deletes, derived fields and an operator of the app's.
import { KINDS } from './column-types.js';
import { chooser } from './random-world.js';

const DERIVABLE = ['int', 'big', 'float', 'boolean', 'text', 'time'];

export const operators = { notEq: (value) => ({ not: value }) };

/** The columns that a read rule can stand on. */
export const maskable = ({ columns }) =>
  columns.filter(({ isPlain, nullable }) => isPlain && nullable);

export function addFeatures(world, random) {
  const { pick, oneIn } = chooser(random);
  const place = ['postgresql', 'sqlite', 'mysql'].indexOf(world.provider);
  world.hasFeatures = true;
  for (const model of world.models) {
    // Each is a copy of a column, so that the oracle need know no SQL.
    const sources = maskable(model).filter(({ kindName }) => DERIVABLE.includes(kindName));
    model.derived = sources.map((source) => ({
      ...source,
      name: `d${source.name}`,
      isPlain: false,
      source,
    }));
  }
  for (const model of new Set([pick(world.models), pick(world.models)])) {
    const { sql, ...time } = KINDS.time;
    model.softDelete = {
      ...time,
      sql: sql[place],
      native: undefined,
      name: 'gone',
      dbName: 'gone',
      nullable: true,
    };
    model.columns.push(model.softDelete);
    for (const row of world.rows.get(model)) if (oneIn(6)) row.gone = pick(time.values);
  }
}

export function annotationsOf({ softDelete, derived = [] }) {
  return [
    ...(softDelete ? ['/// @@NestJS.softDelete("gone")'] : []),
    ...derived.map(
      ({ name, type, source }) =>
        `/// @@NestJS.derived("${name}", type: ${type}, sql: "{${source.name}}")`,
    ),
  ];
}
