import { Injectable, UnauthorizedException } from '@nestjs/common';
import { PrismaApi } from 'prisma-nestjs';
import type { PrismaClient } from '../generated/prisma/client.js';
import { passwordMatches } from './passwords.js';
import { tokenFor } from './tokens.js';

@Injectable()
export class AuthService {
  constructor(private readonly api: PrismaApi<PrismaClient>) {}

  async logIn(email: string, password: string): Promise<{ token: string; userId: number }> {
    const select = { id: true, password: true } as const;
    const user = await this.api.system().user.findUnique({ where: { email }, select });
    const matches = await passwordMatches(password, user?.password);
    if (!user || !matches) throw new UnauthorizedException('The address or the password is wrong.');
    return { token: await tokenFor(user.id), userId: user.id };
  }
}
