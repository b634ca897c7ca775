import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaClient } from '../generated/prisma/client.js';
import { migrate } from './migrate.js';
import { seed } from './seed.js';

const url = process.env.EXAMPLE_DATABASE_URL ?? 'file:prisma/example.db';

@Injectable()
export class PrismaService extends PrismaClient implements OnModuleInit, OnApplicationShutdown {
  constructor() {
    super({ adapter: new PrismaLibSql({ url }) });
  }

  /** One transaction, so that an interrupted first start leaves no half-made database. */
  async onModuleInit(): Promise<void> {
    await this.$transaction(
      async (tx) => {
        const { wasEmpty } = await migrate(tx);
        if (wasEmpty) await seed(tx);
      },
      { timeout: 60_000 },
    );
  }

  async onApplicationShutdown(): Promise<void> {
    await this.$disconnect();
  }
}
