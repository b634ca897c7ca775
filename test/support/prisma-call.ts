// The call on Prisma's client that asks for the same as a GraphQL operation.
import { getArgumentValues, getNamedType, parse, print } from 'graphql';

const OPERATION =
  /^(findFirst|count|aggregate|groupBy|createMany|create|updateMany|update|upsert|deleteMany|delete)(\w+)$/;
const capital = (name) => name[0].toUpperCase() + name.slice(1);

function operationOf({ name, type }) {
  const [, action, model] = OPERATION.exec(name) ?? [];
  if (action) return { action, model };
  const listed = getNamedType(type).name;
  return { action: capital(name) === listed ? 'findOne' : 'findMany', model: listed };
}

/** Prisma has no aliases and no connections, so each field stays once and those go. */
function simplified(node) {
  const fields = (node.selectionSet?.selections ?? []).filter(
    ({ name }) => !/Connection|__typename/.test(name.value),
  );
  const distinct = [
    ...new Map(fields.map((field) => [field.name.value, simplified(field)])).values(),
  ];
  const selections = distinct.filter(({ selectionSet }) => selectionSet?.selections.length !== 0);
  return {
    ...node,
    alias: undefined,
    selectionSet: node.selectionSet && { ...node.selectionSet, selections },
  };
}

/** Prisma's short forms, where `random` says so: a bare value, and one item for a list of one. */
function shortened(value, random, name = '') {
  if (Array.isArray(value)) {
    const items = value.map((item) => shortened(item, random));
    const mayBeBare = ['AND', 'NOT', 'orderBy', 'create', 'connect', 'delete'].includes(name);
    return items.length === 1 && mayBeBare && random.nextBoolean() ? items[0] : items;
  }
  if (typeof value !== 'object' || value === null) return value;
  const [only, other] = Object.keys(value);
  const isScalar = typeof value[only] !== 'object' && name !== 'id';
  if (!other && ['equals', 'set'].includes(only) && isScalar && random.nextBoolean())
    return value[only];
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, shortened(item, random, key)]),
  );
}

export function prismaCall(schema, document, toPrismaArgs, random) {
  const [operation] = parse(document).definitions;
  const node = simplified(operation.selectionSet.selections[0]);
  const root = operation.operation === 'query' ? schema.getQueryType() : schema.getMutationType();
  const field = root.getFields()[node.name.value];
  const { action, model } = operationOf(field);

  const select = (type, { selectionSet }, isCount = false) =>
    Object.fromEntries(
      selectionSet.selections.map((child) => {
        const name = child.name.value;
        const own = getNamedType(type).getFields()[name];
        const args = getArgumentValues(own, child);
        if (name === '_count') return [name, { select: select(own.type, child, true) }];
        if (isCount) return [name, args.where ? { where: filterOf(own, args) } : true];
        if (!child.selectionSet) return [name, true];
        const isList = own.args.some((arg) => arg.name === 'take');
        const query = isList
          ? toPrismaArgs(getNamedType(own.type).name, 'findMany', args)
          : args.where && { where: filterOf(own, args) };
        return [name, { ...query, select: select(own.type, child) }];
      }),
    );
  const filterOf = ({ args: [where] }, args) =>
    toPrismaArgs(String(where.type).replace('WhereInput', ''), 'count', args).where;
  const figures = () =>
    node.selectionSet.selections
      .filter(({ selectionSet }) => selectionSet)
      .map(({ name, selectionSet }) => [
        name.value,
        Object.fromEntries(selectionSet.selections.map((item) => [item.name.value, true])),
      ]);

  return {
    query: `${operation.operation} { ${print(node)} }`,
    field: field.name,
    isEmpty: node.selectionSet?.selections.length === 0,
    /** Throws for arguments that are malformed, as toPrismaArgs does. */
    prepare() {
      const args = shortened(toPrismaArgs(model, action, getArgumentValues(field, node)), random);
      if (action === 'aggregate' || action === 'groupBy')
        Object.assign(args, Object.fromEntries(figures()));
      else if (!/count|(create|update|delete)Many/.test(action))
        args.select = select(field.type, node);
      return (client) =>
        client[model.toLowerCase()][action === 'findOne' ? 'findUnique' : action](args);
    },
  };
}
