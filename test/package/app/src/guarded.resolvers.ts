import {
  FieldRelationsResolver,
  FindManyFieldArgs,
  FindManyFieldResolver,
} from '@generated/prisma/nestjs';
import { UseGuards } from '@nestjs/common';
import type { GraphQLResolveInfo } from 'graphql';
import type { PrismaContext } from 'prisma-nestjs';
import { AdminGuard } from './admin.guard.js';

export class GuardedFieldsResolver extends FindManyFieldResolver {
  @UseGuards(AdminGuard)
  override fields(context: PrismaContext, args?: FindManyFieldArgs, info?: GraphQLResolveInfo) {
    return super.fields(context, args, info);
  }
}

@UseGuards(AdminGuard)
export class GuardedFieldRelationsResolver extends FieldRelationsResolver {}
