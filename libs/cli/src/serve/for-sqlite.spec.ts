import { expect, test } from '@jest/globals';
import { Notes } from '../draft/notes.js';
import { schemaFile } from '../schema/schema-files.js';
import { adaptToSqlite } from './for-sqlite.js';

test('arguments that SQLite lacks are dropped, and text that looks like them is not', () => {
  const file = schemaFile(
    'a.prisma',
    `datasource db {
      provider = "mysql"
    }
    model A {
      id String @id(length: 9) @default("sort: asc (a, )") @db.Text
    }`,
  );
  adaptToSqlite([file], new Notes());
  expect(file.lines[4].trim()).toBe('id String @id @default("sort: asc (a, )")');
});
