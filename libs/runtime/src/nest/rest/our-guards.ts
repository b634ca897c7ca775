// The two guards between which a subclass's own run.
import type { CanActivate, ExecutionContext } from '@nestjs/common';
import { exchangeOf } from './exchange.js';

/** Marks the class of the first, which imports the app that looks for it. */
export const IS_FIRST_GUARD = Symbol('prisma-nestjs route guard');

export function isFirstGuard(guard: unknown): boolean {
  return typeof guard === 'function' && IS_FIRST_GUARD in guard;
}

/** Passport's guards put the user on the request, after the context was made of it. */
export const LAST_GUARD: CanActivate = {
  async canActivate(execution: ExecutionContext): Promise<boolean> {
    await exchangeOf(execution.getArgByIndex<object>(0))?.refresh();
    return true;
  },
};

export function isOurGuard(guard: unknown): boolean {
  return isFirstGuard(guard) || guard === LAST_GUARD;
}
