import { controllers, ObjectController } from '@generated/prisma/nestjs';
import { Query, UseGuards } from '@nestjs/common';
import type { RestArgs } from 'prisma-nestjs';
import { AdminGuard } from './admin.guard.js';

class ObjectsController extends ObjectController {
  override findMany(context: object, args: RestArgs, @Query('by') by?: string) {
    return super.findMany(context, { ...args, ...(by && { orderBy: [{ [by]: 'asc' }] }) });
  }

  @UseGuards(AdminGuard)
  override update(context: object, args: RestArgs) {
    return super.update(context, args);
  }
}

export const routes = [...controllers, ObjectsController];
