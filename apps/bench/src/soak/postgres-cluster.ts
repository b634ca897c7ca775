// A PostgreSQL of the soak's own, on loopback and in a temporary folder.
import { execFileSync, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import pg from 'pg';

/** The signals that pg_ctl sends. After an immediate stop, the next start is a crash recovery. */
const SHUTDOWNS = { fast: 'SIGINT', immediate: 'SIGQUIT' } as const;
export type Shutdown = keyof typeof SHUTDOWNS;

const DEBIAN = '/usr/lib/postgresql';

function findPrograms(): string {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : [];
  const folder = [
    spawnSync('pg_config', ['--bindir'], { encoding: 'utf8' }).stdout?.trim(),
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.sort((a, b) => Number(b) - Number(a)).map((name) => join(DEBIAN, name, 'bin')),
  ].find((path) => path && ['initdb', 'postgres'].every((name) => existsSync(join(path, name))));
  if (!folder) throw new Error("Put PostgreSQL's initdb and postgres on the PATH.");
  return folder;
}

/** PostgreSQL refuses to run as root. */
function findOwner(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const name = spawnSync('id', ['postgres']).status === 0 ? 'postgres' : 'nobody';
  const id = (flag: string): number => Number(execFileSync('id', [flag, name]));
  return { uid: id('-u'), gid: id('-g') };
}

export class PostgresCluster {
  readonly url: string;
  private readonly programs = findPrograms();
  private readonly owner = findOwner();
  private readonly folder = mkdtempSync(join(tmpdir(), 'prisma-nestjs-soak-'));
  private running?: { child: ChildProcess; exited: Promise<unknown> };

  constructor(private readonly port: number) {
    this.url = `postgresql://soak@127.0.0.1:${port}/postgres`;
  }

  create(): void {
    const { folder, owner } = this;
    if (owner) chownSync(folder, owner.uid, owner.gid);
    execFileSync(
      join(this.programs, 'initdb'),
      ['-D', folder, '-U', 'soak', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
      { ...owner, cwd: folder, stdio: 'pipe' },
    );
  }

  async start(): Promise<void> {
    const child = spawn(
      join(this.programs, 'postgres'),
      ['-D', this.folder, '-h', '127.0.0.1', '-p', String(this.port), '-k', ''],
      { ...this.owner, cwd: this.folder, stdio: ['ignore', 'ignore', 'pipe'] },
    );
    const exited = once(child, 'close');
    this.running = { child, exited };
    let printed = '';
    await new Promise<void>((resolve, reject) => {
      child.stderr.on('data', (chunk) => {
        printed += chunk;
        if (printed.includes('ready to accept connections')) resolve();
        printed = printed.slice(-2000);
      });
      exited.then(() => reject(new Error(`PostgreSQL stopped:\n${printed}`)), reject);
    });
  }

  async stop(shutdown: Shutdown): Promise<void> {
    this.running?.child.kill(SHUTDOWNS[shutdown]);
    await this.running?.exited;
  }

  async query<Row>(sql: string): Promise<Row[]> {
    const client = new pg.Client(this.url);
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows as Row[];
  }

  async remove(): Promise<void> {
    await this.stop('immediate').finally(() =>
      rmSync(this.folder, { recursive: true, force: true }),
    );
  }
}
