import { Injectable } from '@nestjs/common';
import { PrismaApi } from 'prisma-nestjs';
import type { PrismaClient } from '../generated/prisma/client.js';

/** At each start, removes the categories that no post is filed under, not even one that may be restored. */
@Injectable()
export class TidyJob {
  constructor(private readonly api: PrismaApi<PrismaClient>) {}

  async onApplicationBootstrap(): Promise<void> {
    const { post, category } = this.api.system();
    const deleted = await post.findMany({ deleted: 'only', select: { categories: true } });
    const kept = deleted.flatMap(({ categories }) => categories.map(({ id }) => id));
    await category.deleteMany({ where: { posts: { none: {} }, id: { notIn: kept } } });
  }
}
