import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

export const DATABASE_FILE = process.env.EXAMPLE_DATABASE ?? 'prisma/example.db';

// The seeded users' password differs for each database, and is kept so that each start can print it.
const PASSWORD_FILE = `${DATABASE_FILE}.password`;

export function createSeedPassword(): string {
  const password = randomBytes(9).toString('base64url');
  writeFileSync(PASSWORD_FILE, password, { mode: 0o600 });
  return password;
}

export function readSeedPassword(): string {
  return existsSync(PASSWORD_FILE) ? readFileSync(PASSWORD_FILE, 'utf8') : '<your password>';
}
