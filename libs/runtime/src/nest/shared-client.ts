import { Inject } from '@nestjs/common';

/** The injection token of the client that was given to PrismaGraphQLModule. */
export const PRISMA_CLIENT = Symbol('PRISMA_CLIENT');

/** Injects the client that was given to PrismaGraphQLModule. */
export function InjectPrisma(): PropertyDecorator & ParameterDecorator {
  return Inject(PRISMA_CLIENT);
}
