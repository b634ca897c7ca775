import {
  Injectable,
  UnauthorizedException,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { GqlExecutionContext } from '@nestjs/graphql';
import type { AppContext } from '../auth/context.js';

function userOf(context: ExecutionContext): NonNullable<AppContext['user']> {
  const { user } = GqlExecutionContext.create(context).getContext<AppContext>();
  if (!user) throw new UnauthorizedException('Log in first.');
  return user;
}

@Injectable()
export class LoggedInGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    return Boolean(userOf(context));
  }
}

@Injectable()
export class AdminGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    return userOf(context).role === 'ADMIN';
  }
}
