import { SetMetadata } from '@nestjs/common';

const NEEDS = 'graphql:prisma_needs';

/**
 * Says which columns of its parent a hand-written field reads, by Prisma's names. Without it, the
 * field has them all read.
 *
 * @example
 * ```ts
 * @ResolveField(() => String)
 * @Needs('first', 'last')
 * fullName(@Parent() user: User) {
 *   return `${user.first} ${user.last}`;
 * }
 * ```
 */
export function Needs(...columns: string[]): MethodDecorator {
  return SetMetadata(NEEDS, columns);
}

export function needsOf(method: object): string[] | undefined {
  return Reflect.getMetadata(NEEDS, method) as string[] | undefined;
}
