import { resolvers } from '@generated/prisma/nestjs';
import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaClient } from '@prisma/client';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { AdminGuard } from './admin.guard.js';
import { CheapestResolver } from './cheapest.resolver.js';
import { Driver } from './driver.js';
import { GuardedFieldRelationsResolver, GuardedFieldsResolver } from './guarded.resolvers.js';
import { routes } from './routes.js';

// By default libsql throws on reading an integer above 2^53.
const adapter = new PrismaLibSql({ url: 'file:app.db', intMode: 'bigint' });

@Module({
  imports: [
    GraphQLModule.forRoot({ driver: Driver, autoSchemaFile: true }),
    PrismaGraphQLModule.forRoot({
      prisma: new PrismaClient({ adapter }),
      resolvers,
      controllers: routes,
      maxComplexity: 5000,
      maxTake: 100,
      maxDepth: 5,
    }),
    PrismaAdminModule.forRoot({ guards: AdminGuard }),
  ],
  providers: [CheapestResolver, GuardedFieldsResolver, GuardedFieldRelationsResolver],
})
export class AppModule {}
