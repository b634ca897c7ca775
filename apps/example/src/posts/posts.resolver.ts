import { Args, Context, Info, Int, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { Needs, PrismaApi } from 'prisma-nestjs';
import { FindManyPostArgs, Post, toPrismaArgs } from '../generated/nestjs/index.js';
import type { PrismaClient } from '../generated/prisma/client.js';

@Resolver(() => Post)
export class PostsResolver {
  constructor(private readonly api: PrismaApi<PrismaClient>) {}

  @Query(() => [Post], { description: 'The posts that you may read, newest first.' })
  feed(
    @Context() context: object,
    @Args() args: FindManyPostArgs,
    @Info() info: GraphQLResolveInfo,
  ): Promise<Post[]> {
    const query = toPrismaArgs('Post', 'findMany', { orderBy: { createdAt: 'desc' }, ...args });
    return this.api.for(context, { info }).post.findMany(query);
  }

  @ResolveField(() => Int, { description: 'How many words the body has.' })
  @Needs('content')
  wordCount(@Parent() post: Post): number {
    return post.content.match(/\S+/g)?.length ?? 0;
  }
}
