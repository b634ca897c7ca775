import { randomBytes } from 'node:crypto';
import { JwtService } from '@nestjs/jwt';

// Without JWT_SECRET, a restart logs everyone out.
const jwt = new JwtService({ secret: process.env.JWT_SECRET || randomBytes(32).toString('hex') });

export function tokenFor(userId: number): Promise<string> {
  return jwt.signAsync({ sub: String(userId) }, { expiresIn: '8h' });
}

/** Nothing, for a token that is forged or has expired. */
export async function userIdOf(token: string): Promise<number | undefined> {
  const claims = await jwt.verifyAsync<{ sub: string }>(token).catch(() => undefined);
  return claims && Number(claims.sub);
}
