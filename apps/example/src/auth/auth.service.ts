import { Injectable, UnauthorizedException } from '@nestjs/common';
import { JwtService } from '@nestjs/jwt';
import { GraphQLError } from 'graphql';
import { PrismaService } from '../database/prisma.service.js';
import type { User } from '../generated/prisma/client.js';
import { passwordMatches } from './passwords.js';

@Injectable()
export class AuthService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly jwt: JwtService,
  ) {}

  async logIn(email: string, password: string): Promise<string> {
    const user = await this.prisma.user.findUnique({ where: { email } });
    const matches = await passwordMatches(password, user?.password);
    if (!user || !matches) throw new UnauthorizedException('The address or the password is wrong.');
    return this.jwt.signAsync({ sub: String(user.id) });
  }

  /** Reads the user anew for each request, so that a change of role holds at once. */
  async identify(authorization: string | undefined): Promise<User | undefined> {
    if (!authorization) return undefined;
    const claims = await this.jwt
      .verifyAsync<{ sub: string }>(authorization.replace(/^Bearer /i, ''))
      .catch(() => undefined);
    const user =
      claims && (await this.prisma.user.findUnique({ where: { id: Number(claims.sub) } }));
    if (user) return user;
    throw new GraphQLError('The token is not valid. Log in again.', {
      extensions: { code: 'UNAUTHENTICATED', http: { status: 401 } },
    });
  }
}
