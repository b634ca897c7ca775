import { Controller, Get, Param, ParseIntPipe, Req } from '@nestjs/common';
import type { Request } from 'express';
import { PrismaApi } from 'prisma-nestjs';
import { AuthService } from '../auth/auth.service.js';
import type { Post, PrismaClient } from '../generated/prisma/client.js';

@Controller('posts')
export class PostsController {
  constructor(
    private readonly api: PrismaApi<PrismaClient>,
    private readonly auth: AuthService,
  ) {}

  /** Someone else's draft is a 404, by the same policy as in GraphQL. */
  @Get(':id')
  async one(@Param('id', ParseIntPipe) id: number, @Req() { headers }: Request): Promise<Post> {
    const context = await this.auth.contextFor(headers.authorization);
    return this.api.for(context).post.findUniqueOrThrow({ where: { id } });
  }
}
