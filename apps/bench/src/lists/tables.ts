// Two models that differ only in how many rows they have.
export const SIZES = { Few: 1000, Many: 1_000_000 };
export type Size = keyof typeof SIZES;

const AUTHORS = 100;

const model = (name: string): string => `model ${name} {
  id        Int     @id
  title     String
  views     Int
  published Boolean
  authorId  Int
  author    Author  @relation(fields: [authorId], references: [id])
}`;

export const MODELS = `model Author {
  id   Int    @id
  name String
  few  Few[]
  many Many[]
}
${Object.keys(SIZES).map(model).join('\n')}`;

const insert = (table: string, count: number, values: string): string =>
  `WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${count})
   INSERT INTO "${table}" SELECT n, ${values} FROM numbers;`;

export const ROWS = [
  insert('Author', AUTHORS, `'Author no. ' || n`),
  ...Object.entries(SIZES).map(([table, count]) =>
    insert(table, count, `'Title ' || n, n % 977, n % 2 = 0, n % ${AUTHORS} + 1`),
  ),
  'ANALYZE;',
].join('\n');
