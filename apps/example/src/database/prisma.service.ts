import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaClient } from '../generated/prisma/client.js';
import { createSeedPassword, DATABASE_FILE } from './files.js';
import { migrate } from './migrate.js';
import { seed } from './seed.js';

@Injectable()
export class PrismaService extends PrismaClient implements OnModuleInit, OnApplicationShutdown {
  constructor() {
    super({ adapter: new PrismaLibSql({ url: `file:${DATABASE_FILE}` }) });
  }

  /** One transaction, so that an interrupted first start leaves no half-made database. */
  async onModuleInit(): Promise<void> {
    await this.$transaction(
      async (tx) => {
        const { wasEmpty } = await migrate(tx);
        if (wasEmpty) await seed(tx, createSeedPassword());
      },
      { timeout: 60_000 },
    );
  }

  async onApplicationShutdown(): Promise<void> {
    await this.$disconnect();
  }
}
