import { afterEach, beforeEach } from '@jest/globals';
import { useSchema } from '../support/served-schema.js';

const MODELS = `
  model Shop {
    id    Int      @id
    /// @NestJS.hide(output)
    pin   String?  @unique @map("the pin") // native: @db.VarChar(4)
    /// @NestJS.hide
    vault String?  @unique
    name  String?  @map("shop name") // native: @db.VarChar(4)
    city  String?  // native: @db.VarChar(4)
    slug  String?  @unique
    tags  String[] @db.VarChar(2) // only: postgresql
    stock Int      @default(0)
    floor Int?     // native: @db.SmallInt
    items Item[]
    @@map("shops")
  }
  model Item {
    id     Int     @id
    code   String? @unique // native: @db.Char(3)
    size   Int?
    shopId Int
    shop   Shop    @relation(fields: [shopId], references: [id])
  }
  model Job {
    id   Int @id
    runs Int @default(0)
  }`;

/** Stricter than the schema: `size` is NOT NULL, and `stock` has a check. */
function tables(provider) {
  const sql = `
    CREATE TABLE shops (
      id integer PRIMARY KEY, "the pin" varchar(4), vault varchar(191), "shop name" varchar(4),
      city varchar(4), slug ${provider === 'mysql' ? 'varchar(191)' : 'text'}, floor smallint,
      stock integer NOT NULL DEFAULT 0, ${provider === 'postgresql' ? 'tags varchar(2)[],' : ''}
      CONSTRAINT shops_stock_check CHECK (stock >= 0)
    );
    CREATE UNIQUE INDEX "shops_the pin_key" ON shops ("the pin");
    CREATE UNIQUE INDEX shops_vault_key ON shops (vault);
    CREATE UNIQUE INDEX shops_slug_key ON shops (slug);
    CREATE TABLE "Item" (
      id integer PRIMARY KEY, code char(3), size integer NOT NULL, "shopId" integer NOT NULL,
      CONSTRAINT "Item_shopId_fkey" FOREIGN KEY ("shopId") REFERENCES shops (id) ON DELETE RESTRICT
    );
    CREATE UNIQUE INDEX "Item_code_key" ON "Item" (code);
    CREATE TABLE "Job" (id integer PRIMARY KEY, runs integer NOT NULL DEFAULT 0);`;
  return provider === 'mysql' ? sql.replaceAll('"', '`') : sql;
}

const open = { read: true, create: true, update: true, delete: true };
const policies = { Shop: open, Item: open, Job: open };
const hooks = { '*': { afterCreate() {}, afterUpdate() {}, afterDelete() {} } };

/** The options under which a statement takes each of its ways to the database. */
export const WAYS = [
  ['outside a transaction', {}],
  ['by our statements in a transaction', { policies, hooks }],
  ["by Prisma's calls in a transaction", { policies, hooks, reads: 'prisma' }],
];

/** MariaDB's driver does not decode the options in a URL. */
function addressOf(url) {
  const { hostname: host, port, username, password, pathname } = new URL(url);
  const [user, secret] = [username, password].map(decodeURIComponent);
  return { host, port: Number(port), user, password: secret, database: pathname.slice(1) };
}

/** Once for a test file, since Nest keeps one type of each name. */
export function useFaultSchema(provider) {
  const models = MODELS.replace(/\/\/ native: (.*)/g, provider === 'sqlite' ? '' : '$1');
  const db = useSchema(provider, models, tables(provider));
  beforeEach(async () => {
    for (const model of ['item', 'shop', 'job']) await db.prisma[model].deleteMany();
    const items = { create: { id: 1, code: 'abc', size: 1 } };
    await db.prisma.shop.create({ data: { id: 1, pin: '7391', vault: 'v', floor: 1, items } });
    await db.prisma.job.createMany({ data: [{ id: 1 }, { id: 2 }] });
  });
  // MariaDB's pools fill up unasked, and a few left open would take all of its connections.
  const clients = [];
  afterEach(() => Promise.all(clients.splice(0).map((client) => client.$disconnect())));
  db.at = (address) => {
    clients.push(db.connect({ adapter: db.server.adapter(address) }));
    return clients.at(-1);
  };
  /** A client whose sessions have this setting. */
  db.having = (setting) =>
    db.at(
      provider === 'mysql'
        ? { ...addressOf(db.server.url), initSql: `SET SESSION ${setting}` }
        : `${db.server.url}?options=${encodeURIComponent(`-c ${setting}`)}`,
    );
  db.whileHolding = (sql, work) =>
    db.prisma.$transaction(
      async (tx) => {
        await tx.$executeRawUnsafe(sql);
        await work();
      },
      { timeout: 60_000 },
    );
  return db;
}
