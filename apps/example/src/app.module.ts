import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import type { Request } from 'express';
import { PrismaGraphQLModule } from 'prisma-nestjs';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { computedInputs, fieldPolicies, guards, hooks, policies } from './access/access-rules.js';
import { adminOnly } from './access/guards.js';
import { AuthModule } from './auth/auth.module.js';
import { contextFor } from './auth/context.js';
import { prisma } from './database/database.js';
import { storage, uploadSecret } from './database/storage.js';
import { controllers, resolvers } from './generated/nestjs/index.js';
import { PostsController } from './posts/posts.controller.js';
import { PostsResolver } from './posts/posts.resolver.js';
import { TidyJob } from './posts/tidy.job.js';

@Module({
  imports: [
    AuthModule,
    GraphQLModule.forRoot<ApolloDriverConfig>({
      driver: ApolloDriver,
      autoSchemaFile: true,
      graphiql: false,
      introspection: true,
      includeStacktraceInErrorResponses: false,
      context: ({ req }: { req: Request }) => contextFor(req),
    }),
    PrismaGraphQLModule.forRoot({
      prisma,
      resolvers,
      controllers,
      httpContext: contextFor,
      guards,
      policies,
      fieldPolicies,
      computedInputs,
      hooks,
      storage,
      uploadSecret,
    }),
    PrismaAdminModule.forRoot({
      path: '/admin',
      title: 'Allotment journal',
      guards: adminOnly,
      login: {
        mutation: `mutation ($emailAddress: String!, $password: String!) {
          login(emailAddress: $emailAddress, password: $password) { token }
        }`,
      },
      order: ['Post', 'Comment'],
      models: {
        Post: {
          listColumns: ['title', 'published', 'views', 'length', 'createdAt', 'author'],
          sort: { field: 'createdAt', order: 'desc' },
          actions: [
            {
              label: 'Publish',
              mutation: `mutation ($where: PostWhereInput!) {
                updateManyPost(where: $where, data: { published: { set: true } }) { count }
              }`,
              confirm: 'Everyone will be able to read it.',
              bulk: true,
            },
          ],
        },
      },
      pages: [{ path: 'readers', label: 'Most read', module: 'apps/example/admin/readers.js' }],
      links: [
        { label: 'GraphQL explorer', url: '/graphql' },
        { label: 'REST API', url: '/docs' },
      ],
    }),
  ],
  controllers: [PostsController],
  providers: [PostsResolver, TidyJob],
})
export class AppModule {}
