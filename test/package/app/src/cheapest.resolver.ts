import { Object as Item } from '@generated/prisma/nestjs';
import { Query, Resolver } from '@nestjs/graphql';
import { PrismaClient } from '@prisma/client';
import { InjectPrisma } from 'prisma-nestjs';

@Resolver()
export class CheapestResolver {
  constructor(@InjectPrisma() private readonly prisma: PrismaClient) {}

  @Query(() => Item)
  cheapest() {
    return this.prisma.object.findFirstOrThrow({ orderBy: { price: 'asc' } });
  }
}
