import type { DynamicModule } from '@nestjs/common';
import type { Launch, Start } from './launch.js';
import { startNest } from './nest-app.js';
import { connect, importGenerated, type NameStatement } from './prisma.js';
import { READ_RULES } from './read-rules.js';

/** Not a literal, so that this file can be checked before the package is built. */
const PACKAGE: string = 'prisma-nestjs';

interface Package {
  PrismaGraphQLModule: { forRoot(options: object): DynamicModule };
  /** A baseline may be older than this export. */
  statementName?: NameStatement;
}

interface Operation {
  args: unknown;
  query: (args: unknown) => unknown;
}

const PASS_THROUGH = { query: { $allOperations: ({ args, query }: Operation) => query(args) } };

/** A filter that the database must apply and that every row passes, so the answers stay equal. */
const hasId = (): object => ({ id: { gt: 0 } });

function policiesOf(kind: NonNullable<Launch['policies']>): object {
  return Object.fromEntries(
    Object.entries(READ_RULES).map(([model, filter]) => [
      model,
      kind === 'relations'
        ? // A new object for each request, as a rule that names the caller gives.
          { read: (): object => ({ ...filter }) }
        : { read: hasId, create: hasId, update: hasId, delete: hasId },
    ]),
  );
}

export const start: Start = async (launch) => {
  const { jit, reads, policies, extended, unprepared } = launch;
  const { PrismaGraphQLModule, statementName } = (await import(PACKAGE)) as Package;
  const { resolvers } = await importGenerated<{ resolvers: unknown }>(launch, 'api/index.js');
  const prisma = await connect(launch, unprepared ? undefined : statementName);
  const api = PrismaGraphQLModule.forRoot({
    prisma: extended ? prisma.$extends(PASS_THROUGH) : prisma,
    resolvers,
    jit,
    ...(reads && { reads }),
    ...(policies && { policies: policiesOf(policies) }),
  });
  return startNest(launch, api);
};
