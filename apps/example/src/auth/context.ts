import { UnauthorizedException } from '@nestjs/common';
import type { Request } from 'express';
import { prisma } from '../database/database.js';
import type { User } from '../generated/prisma/client.js';
import { userIdOf } from './tokens.js';

/** What guards, rules and resolvers are told. A visitor who has not logged in has no user. */
export interface AppContext {
  req: Request;
  user?: Omit<User, 'password'>;
}

/**
 * For GraphQL and REST alike. It reads the user anew for each request, so that a change of role
 * holds at once. It asks Prisma itself, since PrismaApi is made from the options that name it.
 */
export async function contextFor(req: Request): Promise<AppContext> {
  const { authorization } = req.headers;
  if (!authorization) return { req };
  const id = await userIdOf(authorization.replace(/^Bearer /i, ''));
  const user = id && (await prisma.user.findUnique({ where: { id }, omit: { password: true } }));
  if (user) return { req, user };
  const extensions = { code: 'UNAUTHENTICATED', http: { status: 401 } };
  throw Object.assign(new UnauthorizedException('The token is not valid. Log in again.'), {
    extensions,
  });
}
