import { Inject } from '@nestjs/common';

/**
 * The injection token of the client that was given to `PrismaGraphQLModule`. No rule holds for what
 * you do with it.
 *
 * @example
 * ```ts
 * const client = app.get<PrismaClient>(PRISMA_CLIENT);
 * ```
 */
export const PRISMA_CLIENT = Symbol('PRISMA_CLIENT');

/**
 * Injects the client that was given to `PrismaGraphQLModule`, which must not be a function. No rule
 * holds for what you do with it: to act as a caller, inject `PrismaApi`.
 *
 * @example
 * ```ts
 * class Reports {
 *   constructor(@InjectPrisma() private readonly prisma: PrismaClient) {}
 * }
 * ```
 */
export function InjectPrisma(): PropertyDecorator & ParameterDecorator {
  return Inject(PRISMA_CLIENT);
}
