import { SetMetadata } from '@nestjs/common';

const NEEDS = 'graphql:prisma_needs';

/**
 * Says which columns of its parent a hand-written field reads, by Prisma's names. Without it, the
 * field has them all read. Write it beside the method's `@ResolveField`:
 *
 * `@Needs('body') wordCount(@Parent() post: Post) { … }`
 *
 * @example
 * ```ts
 * // Or both as one decorator:
 * const FromBody = () =>
 *   applyDecorators(
 *     ResolveField(() => Int),
 *     Needs('body'),
 *   );
 * ```
 */
export function Needs(...columns: string[]): MethodDecorator {
  return SetMetadata(NEEDS, columns);
}

export function needsOf(method: object): string[] | undefined {
  return Reflect.getMetadata(NEEDS, method) as string[] | undefined;
}
