import { randomBytes } from 'node:crypto';
import { Injectable, UnauthorizedException } from '@nestjs/common';
import { JwtService } from '@nestjs/jwt';
import { PrismaApi } from 'prisma-nestjs';
import type { PrismaClient, User } from '../generated/prisma/client.js';
import { passwordMatches } from './passwords.js';

/** What guards, rules and resolvers are told. A visitor who has not logged in has no user. */
export interface AppContext {
  user?: User;
}

// Without JWT_SECRET, a restart logs everyone out.
const jwt = new JwtService({ secret: process.env.JWT_SECRET || randomBytes(32).toString('hex') });

@Injectable()
export class AuthService {
  constructor(private readonly api: PrismaApi<PrismaClient>) {}

  async logIn(email: string, password: string): Promise<string> {
    const select = { id: true, password: true } as const;
    const user = await this.api.system().user.findUnique({ where: { email }, select });
    const matches = await passwordMatches(password, user?.password);
    if (!user || !matches) throw new UnauthorizedException('The address or the password is wrong.');
    return jwt.signAsync({ sub: String(user.id) }, { expiresIn: '8h' });
  }

  /** Reads the user anew for each request, so that a change of role holds at once. */
  async contextFor(authorization: string | undefined): Promise<AppContext> {
    if (!authorization) return {};
    const token = authorization.replace(/^Bearer /i, '');
    const claims = await jwt.verifyAsync<{ sub: string }>(token).catch(() => undefined);
    const user =
      claims && (await this.api.system().user.findUnique({ where: { id: Number(claims.sub) } }));
    if (user) return { user };
    const extensions = { code: 'UNAUTHENTICATED', http: { status: 401 } };
    throw Object.assign(new UnauthorizedException('The token is not valid. Log in again.'), {
      extensions,
    });
  }
}
