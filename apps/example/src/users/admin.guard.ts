import { randomBytes, timingSafeEqual } from 'node:crypto';
import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { GqlExecutionContext } from '@nestjs/graphql';
import type { Request } from 'express';

export const adminKey = randomBytes(12).toString('hex');

@Injectable()
export class AdminGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const { req } = GqlExecutionContext.create(context).getContext<{ req: Request }>();
    const given = Buffer.from(req.header('x-admin-key') ?? '');
    return given.length === adminKey.length && timingSafeEqual(given, Buffer.from(adminKey));
  }
}
