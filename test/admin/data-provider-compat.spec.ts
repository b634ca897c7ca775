import { expect, test } from '@jest/globals';
import { fixture, resolvers } from '#fixtures/compat';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { useApp } from '../support/app.js';
import { SOURCES } from '../support/data-provider.js';
import { useDatabase } from '../support/database.js';

const db = useDatabase(fixture);
const app = useApp(() => ({
  module: { prisma: db.prisma, resolvers },
  imports: [PrismaAdminModule.forRoot()],
}));

test.each(Object.entries(SOURCES))(
  'from %s, it speaks the shapes of typegraphql-prisma',
  async (_, connect) => {
    const provider = connect(app);
    await db.prisma.profile.deleteMany();
    await db.prisma.account.deleteMany();
    const { data: client } = await provider.create('Client', {
      data: { emailAddress: 'a', password: 'p' },
    });
    await provider.create('Profile', { data: { id: 1, layout: {}, account_id: client.id } });
    await provider.update('Client', {
      id: client.id,
      data: { ...client, age: 3, password: null, profile_id: null },
      previousData: { ...client, profile_id: 1 },
    });
    expect(await db.prisma.account.findFirst({ include: { profile: true } })).toMatchObject({
      age: 3,
      password: 'p',
      profile: null,
    });
    expect(
      await provider.getList('Client', { sort: { field: 'age', order: 'DESC' } }),
    ).toMatchObject({ total: 1 });
    await expect(
      provider.update('Client', { id: client.id, data: { balance: '5' } }),
    ).rejects.toThrow('Client.balance cannot be set');
  },
);
