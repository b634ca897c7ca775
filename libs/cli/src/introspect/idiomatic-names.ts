// Models in the singular and in PascalCase, and fields in camelCase, whatever the database's habit.
import { camelCase, pascalCase } from '../../../generator/src/naming/letter-case.js';
import { fieldName, Names, romanized, singular, typeName } from '../draft/names.js';
import type { Table } from './table.js';

/** `ORDER_ITEMS` is words, and `orderID` is left as it is. */
const unshouted = (name: string): string =>
  romanized(/\p{Ll}/u.test(name) ? name : name.toLowerCase());

export function enumName(name: string): string {
  return typeName(unshouted(name), 'Enum');
}

export function modelNames(tables: Table[]): Map<Table, string> {
  return nameAll(tables, (table) => {
    const name = unshouted(table.name);
    const plain = typeName(singular(name), 'Model');
    const hasNamesake = tables.some((other) => other !== table && other.name === table.name);
    return hasNamesake && table.schema !== 'public'
      ? [typeName(`${table.schema} ${singular(name)}`, 'Model')]
      : [plain, typeName(name, 'Model')];
  });
}

export function fieldNames<Item extends { name: string }>(columns: Item[]): Map<Item, string> {
  return nameAll(columns, ({ name }) => [
    fieldName(camelCase(pascalCase(fieldName(unshouted(name))))),
    fieldName(name),
  ]);
}

/** A name that needs no change is taken first, and then one with no other spelling: `user` is User, and `users` Users. */
function nameAll<Item extends { name: string }>(
  items: Item[],
  wishes: (item: Item) => [string, ...string[]],
): Map<Item, string> {
  const names = new Names();
  const rank = ([{ name }, wanted]: readonly [Item, string[]]): number =>
    wanted[0] === name ? 0 : new Set(wanted).size;
  return new Map(
    items
      .map((item) => [item, wishes(item)] as const)
      .sort((a, b) => rank(a) - rank(b))
      .map(([item, wanted]) => [item, names.take(...wanted)]),
  );
}
