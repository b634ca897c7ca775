import { Injectable, SetMetadata } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { GqlExecutionContext } from '@nestjs/graphql';

export const roleOf = (context) =>
  GqlExecutionContext.create(context).getContext().req.headers.role;

/** Lets in requests with the header `role: admin`. */
@Injectable()
export class AdminGuard {
  canActivate(context) {
    return roleOf(context) === 'admin';
  }
}

export const Role = (role) => SetMetadata('role', role);

/** The usual Nest way: a guard that reads what @Role() left on the handler or its class. */
@Injectable()
export class RoleGuard {
  constructor(private readonly reflector: Reflector) {}

  async canActivate(context) {
    const role = this.reflector.getAllAndOverride('role', [
      context.getHandler(),
      context.getClass(),
    ]);
    return role === undefined || role === roleOf(context);
  }
}
