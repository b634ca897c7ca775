import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { DatabaseModule } from './database/database.module.js';
import { PrismaService } from './database/prisma.service.js';
import { resolvers } from './generated/nestjs/index.js';
import { PostFieldsResolver } from './posts/post-fields.resolver.js';
import {
  AdminDeleteManyUserResolver,
  AdminDeleteUserResolver,
} from './users/admin-only.resolvers.js';

@Module({
  imports: [
    GraphQLModule.forRoot<ApolloDriverConfig>({
      driver: ApolloDriver,
      autoSchemaFile: true,
      graphiql: false,
      introspection: true,
      includeStacktraceInErrorResponses: false,
    }),
    PrismaGraphQLModule.forRootAsync({
      imports: [DatabaseModule],
      inject: [PrismaService],
      useFactory: (prisma: PrismaService) => ({ prisma }),
      resolvers,
    }),
  ],
  providers: [PostFieldsResolver, AdminDeleteUserResolver, AdminDeleteManyUserResolver],
})
export class AppModule {}
