import { expect, test } from '@jest/globals';
import { Query, Resolver } from '@nestjs/graphql';
import { auditServer } from 'graphql-http';
import { fixture, resolvers } from '#fixtures/garden';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';
import { DRIVERS } from '../support/drivers.js';

const db = useDatabase(fixture);
const start = useApps();

@Resolver()
class Bare {
  @Query(() => Boolean)
  ready() {
    return true;
  }
}

async function audit(options) {
  const results = await auditServer({ url: `${(await start(options)).url}/graphql` });
  return results.map(({ id, name, status }) => ({ id, name, status }));
}

/** Mercurius refuses `"extensions": null`. */
const OWN_FAILURES = { apollo: [], mercurius: ['0222'], yoga: [] };

test.each(DRIVERS)(
  "graphql-http's audit of %s is the same with the module as without",
  async (driver) => {
    const ours = await audit({ driver, module: { prisma: db.prisma, resolvers } });
    expect(ours).toEqual(await audit({ driver, providers: [Bare] }));
    const required = ours.filter(({ name }) => name.startsWith('MUST'));
    expect(required).toHaveLength(13);
    expect(required.filter(({ status }) => status !== 'ok').map(({ id }) => id)).toEqual(
      OWN_FAILURES[driver],
    );
  },
);
