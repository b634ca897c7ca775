// Random valid operations, made by walking a GraphQL schema. So they reach whatever it offers.
import fc from 'fast-check';
import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from 'graphql';

class Draws extends fc.Arbitrary {
  generate = (random) => new fc.Value(random.clone(), undefined);
  canShrinkWithoutContext = () => false;
  shrink = () => fc.Stream.nil();
}

/** fast-check's seeded random numbers, for code that draws as it goes. */
export const draws = (seed, numRuns) => fc.sample(new Draws(), { seed, numRuns });

/** `random` is one of fast-check's seeded generators, and `strings` are the texts worth trying. */
export function randomOperation(schema, kind, random, { strings, only = () => true }) {
  const int = (max) => random.nextInt(0, max);
  const pick = (items) => items[int(items.length - 1)];
  const some = (items, max) =>
    [...new Set(Array.from({ length: int(max) }, () => pick(items)))].filter(Boolean);
  let aliases = 0;

  function value(type, depth, name) {
    const inner = getNullableType(type);
    if (
      !isNonNullType(type) &&
      ['equals', 'not', 'is', 'isNot', 'set'].includes(name) &&
      int(5) === 0
    )
      return 'null';
    if (isListType(inner))
      return `[${Array.from({ length: int(7) === 0 ? 0 : 1 + int(1) }, () => value(inner.ofType, depth))}]`;
    if (isEnumType(inner)) return pick(inner.getValues()).name;
    if (isInputObjectType(inner)) return `{ ${inputs(chooseFields(inner, depth), depth + 1)} }`;
    if (inner.name === 'Boolean') return String(int(4) > 0);
    if (inner.name === 'DateTime') return '"2001-01-01T00:00:00Z"';
    if (inner.name === 'String') return JSON.stringify(pick(strings));
    return String({ take: int(8) - 2, skip: int(1), id: 1 + int(11) }[name] ?? int(9));
  }

  function chooseFields(type, depth) {
    const fields = Object.values(type.getFields());
    const needed = fields.filter(
      (field) =>
        isNonNullType(field.type) || (/WhereUnique/.test(type.name) && field.name === 'id'),
    );
    const isCreate =
      /Create(Many\w*|Without\w+)?Input$/.test(type.name) && !type.name.includes('Nested');
    const owner = fields.filter(({ name }) => isCreate && name === 'owner');
    const shallow = fields.filter((field) => depth < 5 || isLeafType(getNamedType(field.type)));
    const takesOne = /OrderBy|Operations|One/.test(type.name);
    const extra =
      /WhereUnique/.test(type.name) && int(3) > 0
        ? []
        : [pick(shallow), ...(takesOne ? [] : some(shallow, 1))];
    return [...new Set([...needed, ...owner, ...extra])].filter(Boolean);
  }

  const inputs = (fields, depth) =>
    fields.map(({ name, type }) => `${name}: ${value(type, depth, name)}`).join(', ');

  function field({ name, args, type }, depth) {
    // A made-up cursor is only ever refused.
    const chosen = args
      .filter((arg) => !['after', 'before'].includes(arg.name))
      .filter(
        (arg) =>
          isNonNullType(arg.type) || arg.name === 'all' || int(arg.name === 'where' ? 1 : 6) === 0,
      );
    const call = `a${aliases++}: ${name}${chosen.length > 0 ? `(${inputs(chosen, 0)})` : ''}`;
    const named = getNamedType(type);
    if (isLeafType(named)) return call;
    const all = Object.values(named.getFields());
    const leaves = all.filter((item) => isLeafType(getNamedType(item.type)));
    const children = [
      ...some(leaves, 3),
      ...some(
        all.filter((item) => depth < 3 && !leaves.includes(item)),
        2,
      ),
    ];
    return `${call} { ${named.getFields().id && !/GroupBy/.test(named.name) ? 'id' : '__typename'} ${children.map((child) => field(child, depth + 1)).join(' ')} }`;
  }

  const root = kind === 'query' ? schema.getQueryType() : schema.getMutationType();
  return `${kind} { ${field(pick(Object.values(root.getFields()).filter(only)), 1)} }`;
}
