import type { DynamicModule } from '@nestjs/common';
import type { Start } from './launch.js';
import { startNest } from './nest-app.js';
import { connect, importGenerated } from './prisma.js';

/** Not a literal, so that this file can be checked before the package is built. */
const PACKAGE: string = 'prisma-nestjs';

/** A filter that the database must apply and that every row passes, so the answers stay equal. */
const rule = (): object => ({ id: { gt: 0 } });
const policy = { read: rule, create: rule, update: rule, delete: rule };

export const start: Start = async (launch) => {
  const { PrismaGraphQLModule } = (await import(PACKAGE)) as {
    PrismaGraphQLModule: { forRoot(options: object): DynamicModule };
  };
  const { resolvers } = await importGenerated<{ resolvers: unknown }>(launch, 'api/index.js');
  const api = PrismaGraphQLModule.forRoot({
    prisma: await connect(launch),
    resolvers,
    jit: launch.jit,
    ...(launch.policies && {
      policies: { Artist: policy, Album: policy, Genre: policy, Track: policy },
    }),
  });
  return startNest(launch, { imports: [api] });
};
