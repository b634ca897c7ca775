import { Injectable } from '@nestjs/common';
import { PrismaApi, PrismaUploads } from 'prisma-nestjs';
import type { PrismaClient } from '../generated/prisma/client.js';

/**
 * At each start, removes the uploads that nobody used, and the categories that no post is filed
 * under, not even one that may be restored.
 */
@Injectable()
export class TidyJob {
  constructor(
    private readonly api: PrismaApi<PrismaClient>,
    private readonly uploads: PrismaUploads,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.uploads.sweep();
    const { post, category } = this.api.system();
    const deleted = await post.findMany({ deleted: 'only', select: { categories: true } });
    const kept = deleted.flatMap(({ categories }) => categories.map(({ id }) => id));
    await category.deleteMany({ where: { posts: { none: {} }, id: { notIn: kept } } });
  }
}
