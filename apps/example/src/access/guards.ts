import { UnauthorizedException, type CanActivate } from '@nestjs/common';
import { GqlExecutionContext } from '@nestjs/graphql';
import type { AppContext } from '../auth/context.js';

const requiring = (...roles: string[]): CanActivate => ({
  canActivate(execution) {
    const { user } = GqlExecutionContext.create(execution).getContext<AppContext>();
    if (!user) throw new UnauthorizedException('Log in first.');
    return roles.includes(user.role);
  },
});

export const loggedIn = requiring('MEMBER', 'ADMIN');
export const adminOnly = requiring('ADMIN');
