// In row n, every column holds the nth value of its type. So each foreign key finds its row, in a
// join table too, with no need to know the relations.

/** With two, a relation is loaded for a batch, and a row can go to the wrong parent. */
const ROWS = [1, 2];

const NAME = '"[^"]+"(?:\\."[^"]+")?';

/** One INSERT for each table in Prisma's SQL for PostgreSQL, to be run on this provider. */
export function insertions(sql, provider) {
  const enums = new Map(
    [...sql.matchAll(new RegExp(`^CREATE TYPE (${NAME}) AS ENUM \\((.*)\\);`, 'gm'))].map(
      ([, name, values]) => [name, values.match(/'(?:[^']|'')*'/g)],
    ),
  );
  const tables = sql.matchAll(new RegExp(`^CREATE TABLE (${NAME}) \\(\\n([^]*?)^\\);`, 'gm'));
  return [...tables].map(([, table, body]) => {
    const columns = [
      ...body.matchAll(new RegExp(`^ {4}("[^"]+") (${NAME}|\\w+(?: PRECISION)?)(\\S*)`, 'gm')),
    ];
    const row = (n) =>
      columns.map(([, , type, suffix]) => {
        const value = enums.get(type)?.slice(0, n).at(-1) ?? literal(type, suffix, n, provider);
        return suffix.includes('[]')
          ? `ARRAY[${value}]::${type}${suffix.replace(/,$/, '')}`
          : value;
      });
    return `INSERT INTO ${table}
      (${columns.map(([, name]) => name).join()})
      VALUES ${ROWS.map((n) => `(${row(n).join()})`).join()} ON CONFLICT DO NOTHING;`;
  });
}

function literal(type, suffix, n, provider) {
  const [size = 1, scale] = suffix.match(/\d+/g)?.map(Number) ?? [];
  switch (type) {
    case 'BOOLEAN':
      return n === 1 ? 'TRUE' : 'FALSE';
    case 'UUID':
      return `'00000000-0000-4000-8000-00000000000${n}'`;
    case 'DATE':
    case 'TIMESTAMP':
    case 'TIMESTAMPTZ':
      return `'2020-01-0${n}T00:00:00.000+00:00'`;
    case 'TIME':
    case 'TIMETZ':
      return `'0${n}:00:00'`;
    case 'JSON':
    case 'JSONB':
      return `'{"row":${n}}'`;
    case 'BYTEA':
      return provider === 'sqlite' ? `X'0${n}'` : `'\\x0${n}'`;
    case 'DECIMAL':
      return scale === size ? `0.${n}` : `${n}`;
    case 'BIT':
    case 'VARBIT':
      return `'${String(n % 2).repeat(size)}'`;
    case 'INET':
      return `'192.0.2.${n}'`;
    case 'XML':
      return `'<row>${n}</row>'`;
    default:
      return `'${n}'`;
  }
}
