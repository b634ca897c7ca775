import { Controller, Get, Header, Param, ParseIntPipe, Req } from '@nestjs/common';
import { ApiOkResponse } from '@nestjs/swagger';
import type { Request } from 'express';
import { PrismaApi, type RestArgs } from 'prisma-nestjs';
import { contextFor } from '../auth/context.js';
import { PostController } from '../generated/nestjs/index.js';
import type { PrismaClient } from '../generated/prisma/client.js';

/** Takes the place of the generated controller: it changes one route, and adds one. */
@Controller('posts')
export class PostsController extends PostController {
  constructor(private readonly api: PrismaApi<PrismaClient>) {
    super();
  }

  override findMany(context: object, args: RestArgs): Promise<Record<string, unknown>[]> {
    return super.findMany(context, { orderBy: [{ createdAt: 'desc' }], ...args });
  }

  /** Someone else's draft is a 404, by the same policy as on the generated routes. */
  @Get(':id/markdown')
  @Header('Content-Type', 'text/markdown')
  @ApiOkResponse({ content: { 'text/markdown': { schema: { type: 'string' } } } })
  async markdown(@Param('id', ParseIntPipe) id: number, @Req() request: Request): Promise<string> {
    const context = await contextFor(request);
    const post = await this.api.for(context).post.findUniqueOrThrow({ where: { id } });
    return `# ${post.title}\n\n${post.content}\n`;
  }
}
