import { Int, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { Post } from '../generated/nestjs/index.js';

/** A hand-written field beside the generated ones. The parent is a Prisma row. */
@Resolver(() => Post)
export class PostFieldsResolver {
  @ResolveField(() => Int, { description: 'How many words the body has.' })
  wordCount(@Parent() post: Post): number {
    return post.content.match(/\S+/g)?.length ?? 0;
  }
}
