import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import type { Request } from 'express';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { computedInputs, guards, hooks, policies } from './access/access-rules.js';
import {
  AdminDeleteManyUserResolver,
  AdminDeleteUserResolver,
} from './access/admin-only.resolvers.js';
import { AdminGuard } from './access/guards.js';
import { AuthModule } from './auth/auth.module.js';
import { AuthService } from './auth/auth.service.js';
import type { AppContext } from './auth/context.js';
import { DatabaseModule } from './database/database.module.js';
import { PrismaService } from './database/prisma.service.js';
import { resolvers } from './generated/nestjs/index.js';
import { PostFieldsResolver } from './posts/post-fields.resolver.js';

@Module({
  imports: [
    GraphQLModule.forRootAsync<ApolloDriverConfig>({
      driver: ApolloDriver,
      imports: [AuthModule],
      inject: [AuthService],
      useFactory: (auth: AuthService) => ({
        autoSchemaFile: true,
        graphiql: false,
        introspection: true,
        includeStacktraceInErrorResponses: false,
        context: async ({ req }: { req: Request }): Promise<AppContext> => ({
          user: await auth.identify(req.headers.authorization),
        }),
      }),
    }),
    PrismaGraphQLModule.forRootAsync({
      imports: [DatabaseModule],
      inject: [PrismaService],
      useFactory: (prisma: PrismaService) => ({ prisma, guards, policies, computedInputs, hooks }),
      resolvers,
    }),
    PrismaAdminModule.forRoot({
      path: '/admin',
      title: 'Allotment journal',
      guards: AdminGuard,
      login: {
        mutation: `mutation ($emailAddress: String!, $password: String!) {
          login(emailAddress: $emailAddress, password: $password) { token }
        }`,
      },
      order: ['Post', 'Comment'],
      models: { Post: { sort: { field: 'createdAt', order: 'desc' } } },
      links: [{ label: 'GraphQL explorer', url: '/graphql' }],
    }),
  ],
  providers: [PostFieldsResolver, AdminDeleteUserResolver, AdminDeleteManyUserResolver],
})
export class AppModule {}
