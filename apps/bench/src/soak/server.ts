// A server's process, as the soak sees it.
import { fork, type ChildProcess } from 'node:child_process';
import { on, once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Launch {
  /** Of the generated code. */
  folder: string;
  databaseUrl: string;
  redisPort: number;
  /** ioredis's `maxRetriesPerRequest`. */
  redisRetries: number;
}

export interface Report {
  port?: number;
  heapBytes?: number;
  logged?: string;
}

const ANSWER_MS = 60_000;
const MAX_LOG_KINDS = 50;

export class Server {
  url = '';
  /** How often each message was logged, with its numbers left out. */
  readonly log = new Map<string, number>();
  /** Gives the end of what the process printed. */
  readonly exited: Promise<string>;
  private readonly child: ChildProcess;
  private readonly gone = new AbortController();

  constructor(launch: Launch) {
    this.child = fork(join(import.meta.dirname, 'server-main.js'), [JSON.stringify(launch)], {
      execArgv: ['--expose-gc'],
      env: { ...process.env, NODE_ENV: 'production' },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let printed = '';
    this.child.stderr!.on('data', (chunk) => (printed = (printed + chunk).slice(-2000)));
    this.child.on('message', ({ logged }: Report) => logged && this.note(logged));
    this.exited = once(this.child, 'close').then(([code, signal]) => {
      const last = `A server ended with ${signal ?? code}.\n${printed}`.trim();
      this.gone.abort(new Error(last));
      return last;
    });
  }

  async listening(): Promise<void> {
    this.url = `http://127.0.0.1:${await this.next('port')}/graphql`;
  }

  /** After a collection. The least of several, since the requests under way hold some too. */
  async heapBytes(): Promise<number> {
    const samples: number[] = [];
    while (samples.length < 3) {
      // One that has died fails the wait below.
      this.child.send('collect', () => {});
      samples.push(await this.next('heapBytes'));
      await sleep(200);
    }
    return Math.min(...samples);
  }

  async stop(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.exited;
  }

  private async next(name: 'port' | 'heapBytes'): Promise<number> {
    const signal = AbortSignal.any([this.gone.signal, AbortSignal.timeout(ANSWER_MS)]);
    for await (const [report] of on(this.child, 'message', { signal })) {
      const value = (report as Report)[name];
      if (value !== undefined) return value;
    }
    throw new Error('A server has stopped reporting.');
  }

  private note(message: string): void {
    const kind = message
      .replace(/^\s+at .*$/gm, '')
      .replace(/\b\d+ ms|:\d+/g, '')
      .replace(/\s+/g, ' ')
      .slice(0, 300);
    if (this.log.has(kind) || this.log.size < MAX_LOG_KINDS)
      this.log.set(kind, (this.log.get(kind) ?? 0) + 1);
  }
}
