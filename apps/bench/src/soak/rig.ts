// All that the soak starts, and takes down again.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject } from '../generate-project.js';
import { PostgresCluster, type Shutdown } from './postgres-cluster.js';
import { SCHEMA, setUpSql } from './schema.js';
import { Server } from './server.js';
import { freePort, removeFolder, scratchFolder, startRedis, type Redis } from './test-support.js';

const SERVERS = 2;

export class Rig {
  readonly servers: Server[] = [];
  database!: PostgresCluster;
  private redis!: Redis;
  private readonly undo: (() => unknown)[] = [];

  async start(clients: number, tenants: number, redisRetries: number): Promise<void> {
    const folder = scratchFolder();
    this.undo.push(() => removeFolder(folder));
    writeFileSync(join(folder, 'schema.prisma'), SCHEMA);
    generateProject(folder);

    this.database = new PostgresCluster(await freePort());
    this.undo.push(() => this.database.remove());
    this.database.create();
    await this.database.start();
    await this.database.query(await setUpSql(clients, tenants));

    this.redis = await startRedis();
    this.undo.push(() => this.redis.stop());

    const launch = { folder, databaseUrl: this.database.url, redisPort: this.redis.port };
    while (this.servers.length < SERVERS) {
      const server = new Server({ ...launch, redisRetries });
      this.servers.push(server);
      this.undo.push(() => server.stop());
    }
    await Promise.all(this.servers.map((server) => server.listening()));
  }

  async withoutDatabase(shutdown: Shutdown, wait: () => Promise<void>): Promise<void> {
    await this.database.stop(shutdown);
    await wait().finally(() => this.database.start());
  }

  async withoutRedis(wait: () => Promise<void>): Promise<void> {
    await this.redis.stop();
    await wait();
    this.redis = await startRedis(this.redis.port);
  }

  /** A step that fails keeps no other from its turn. */
  async remove(): Promise<void> {
    for (const step of this.undo.splice(0).reverse())
      await Promise.resolve().then(step).catch(console.error);
  }
}
