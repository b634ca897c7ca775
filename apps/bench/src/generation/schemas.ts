import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** A datasource and its models, with no generator. */
export interface Schema {
  name: string;
  text: string;
}

export function readSchema(folder: string): Schema {
  const files = readdirSync(folder).filter((name) => name.endsWith('.prisma'));
  const text = files.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n');
  return { name: basename(folder), text };
}

/** Models in a ring, each with four relation fields however many models there are. */
export function syntheticSchema(size: number): Schema {
  const model = (index: number): string => {
    const at = (offset: number): number => (index + offset + size) % size;
    return `model Item${index} {
  id        Int      @id @default(autoincrement())
  code      String   @unique
  title     String
  notes     String?
  price     Decimal
  active    Boolean  @default(true)
  createdAt DateTime @default(now())
  parentId  Int
  parent    Item${at(1)} @relation("parent${index}", fields: [parentId], references: [id])
  children  Item${at(-1)}[] @relation("parent${at(-1)}")
  ownerId   Int?
  owner     Item${at(7)}? @relation("owner${index}", fields: [ownerId], references: [id])
  owned     Item${at(-7)}[] @relation("owner${at(-7)}")
}`;
  };
  const models = Array.from({ length: size }, (_, index) => model(index));
  return {
    name: `synthetic-${size}`,
    text: ['datasource db {\n  provider = "postgresql"\n}', ...models].join('\n\n'),
  };
}

/** The same schema, with `@@NestJS.actions` on every model. */
export function withActions({ name, text }: Schema, actions: string[]): Schema {
  return {
    name: `${name}-${actions.join('-')}`,
    text: text.replace(/^model /gm, `/// @@NestJS.actions(${actions.join(', ')})\nmodel `),
  };
}
