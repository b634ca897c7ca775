import { Injectable } from '@nestjs/common';
import { PrismaApi } from 'prisma-nestjs';
import type { PrismaClient } from '../generated/prisma/client.js';

/** At each start, removes the categories that no post is filed under. */
@Injectable()
export class TidyJob {
  constructor(private readonly api: PrismaApi<PrismaClient>) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.api.system().category.deleteMany({ where: { posts: { none: {} } } });
  }
}
