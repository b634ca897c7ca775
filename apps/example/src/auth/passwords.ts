import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

const derive = promisify(scrypt) as (
  password: string,
  salt: string,
  bytes: number,
) => Promise<Buffer>;

export async function hashPassword(
  password: string,
  salt = randomBytes(16).toString('hex'),
): Promise<string> {
  return `${salt}:${(await derive(password.normalize(), salt, 32)).toString('hex')}`;
}

/** Takes as long for an unknown user, who has no hash, as for a wrong password. */
export async function passwordMatches(password: string, stored = ''): Promise<boolean> {
  const hash = await hashPassword(password, stored.split(':')[0]);
  return hash.length === stored.length && timingSafeEqual(Buffer.from(hash), Buffer.from(stored));
}
