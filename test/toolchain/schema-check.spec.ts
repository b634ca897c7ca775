import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { ROOT, run, writeFiles } from '../support/prisma-cli.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

test('check:schemas queries a schema from another project, and fails for a broken one', async () => {
  writeFiles(folder, {
    'orchard/main.prisma': `\uFEFFgenerator erd {
  provider = "a-generator-that-is-not-installed" // closes with }
}
datasource db {
  provider = "sqlite"
  url      = env("DATABASE_URL")
}`,
    'orchard/models/trees.prisma': `enum Kind {
  APPLE @map("apple")
  PEAR
}
model Tree {
  id      Bytes    @id
  kind    Kind
  planted DateTime @default(now())
  notes   Json?
  graftId Bytes
  graft   Tree     @relation("grafts", fields: [graftId], references: [id])
  grafts  Tree[]   @relation("grafts")
  pickers Picker[]
}
model Picker {
  id    BigInt  @id
  wage  Decimal
  trees Tree[]
}
view Harvest {
  kind   Kind
  weight Float
}`,
    'broken.prisma': 'datasource db {\n  provider = "sqlite"\n}\nmodel Lost {\n  id Nothing @id\n}',
  });
  const { code, output } = await run(process.execPath, [
    join(ROOT, 'test/schema-check/main.js'),
    folder,
  ]);

  expect(output).toContain('3 lists, 3 counts and 4 relations (4 with rows) answer as Prisma does');
  expect(output).toMatch(/FAILED +generate [^]*"Nothing"/);
  expect(output).toContain('1 of 2 schemas passed.\nFailed: broken');
  expect(code).toBe(1);
}, 180_000);
