// One run: the load, the outages in their turn, and the audit.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { audit } from './audit.js';
import { Client } from './client.js';
import type { Findings } from './findings.js';
import { OUTAGES } from './outages.js';
import type { Rig } from './rig.js';
import { Subscriber } from './subscriber.js';

export interface Settings {
  seconds: number;
  clients: number;
  tenants: number;
  /** Requests a second, of all clients together, where answers take no time. */
  rate: number;
}

const RESUME_MS = 30_000;
const MAX_HEAP_GROWTH = 0.1;

export class Soak {
  /** What was measured, by name. */
  readonly figures = new Map<string, string>();
  private readonly clients: Client[];
  /** One for each tenant on each server. */
  private readonly watchers: Subscriber[];
  private readonly over = new AbortController();
  private readonly startedAt = Date.now();

  constructor(
    private readonly rig: Rig,
    private readonly settings: Settings,
    private readonly findings: Findings,
  ) {
    const { clients, tenants } = settings;
    const urls = rig.servers.map(({ url }) => url);
    this.clients = Array.from(
      { length: clients },
      (_, index) => new Client(index + 1, tenants, urls, findings),
    );
    this.watchers = this.clients
      .slice(0, tenants)
      .flatMap((client) => urls.map((url) => new Subscriber(url, client, findings)));
    setMaxListeners(0, this.over.signal);
  }

  async run(interrupted: AbortSignal): Promise<void> {
    const { rig, findings, over } = this;
    interrupted.throwIfAborted();
    interrupted.addEventListener('abort', () => over.abort());
    const deaths: (string | undefined)[] = [];
    for (const [index, server] of rig.servers.entries()) {
      void server.exited.then((last) => {
        deaths[index] = last;
        over.abort();
      });
    }

    const load = this.load();
    try {
      await this.followSchedule();
    } catch (error) {
      // A server's death ends the run early, and what was written until then is still audited.
      if (!over.signal.aborted) throw error;
    } finally {
      over.abort();
    }
    interrupted.throwIfAborted();
    await load;

    for (const index of rig.servers.keys())
      findings.check('alive', !deaths[index], () => deaths[index]!);
    await audit(rig.database, this.clients, findings);
    const total = (name: keyof Client['counts']): number =>
      this.clients.reduce((sum, { counts }) => sum + counts[name], 0);
    this.figures
      .set('Seconds', ((Date.now() - this.startedAt) / 1000).toFixed(0))
      .set('Reads', String(total('reads')))
      .set('Writes acknowledged', String(total('acknowledged')))
      .set('Writes refused', String(total('refused')))
      .set('Writes cut off', String(total('unknown')));
  }

  private load(): Promise<unknown> {
    const { rig, settings, findings, over } = this;
    return Promise.all([
      ...this.watchers.map((watcher) => watcher.watch(over.signal)),
      ...this.clients.flatMap((client, index) => [
        client.run((1000 * settings.clients) / settings.rate, over.signal),
        new Subscriber(rig.servers[index % rig.servers.length]!.url, client, findings).comeAndGo(
          over.signal,
        ),
      ]),
    ]).catch((error: unknown) => {
      findings.check('answered', false, () => `a client failed: ${(error as Error).stack}`);
    });
  }

  private async followSchedule(): Promise<void> {
    const heaps = (): Promise<number[]> =>
      Promise.all(this.rig.servers.map((server) => server.heapBytes()));
    const runMs = this.settings.seconds * 1000;

    await this.waitUntil(this.startedAt + OUTAGES[0]!.start * runMs);
    const warm = await heaps();
    for (const outage of OUTAGES) {
      await this.waitUntil(this.startedAt + outage.start * runMs);
      console.error(`${((Date.now() - this.startedAt) / 1000).toFixed(0)} s: ${outage.name}`);
      await outage.cause(this.rig, () => this.waitUntil(Date.now() + outage.length * runMs));
      this.figures.set(
        `${outage.name}, ${(outage.length * this.settings.seconds).toFixed(1)} s`,
        await this.awaitEvents(outage.name),
      );
    }
    await this.waitUntil(this.startedAt + runMs);

    for (const [index, bytes] of (await heaps()).entries()) {
      const megabytes = [warm[index]!, bytes].map((size) => (size / 2 ** 20).toFixed(1));
      const change = `${megabytes.join(' to ')} MB`;
      this.figures.set(`Heap of server ${index + 1}, first outage to end`, change);
      this.findings.check('heap', bytes <= warm[index]! * (1 + MAX_HEAP_GROWTH), () => change);
    }
  }

  /** Until every watcher has heard of a new write through each server. */
  private async awaitEvents(outage: string): Promise<string> {
    const since = Date.now();
    const hasResumed = ({ heardAt }: Subscriber): boolean =>
      this.rig.servers.every((_, index) => (heardAt[index] ?? 0) >= since);
    while (!this.watchers.every(hasResumed) && Date.now() < since + RESUME_MS)
      await this.waitUntil(Date.now() + 100);
    for (const watcher of this.watchers) {
      this.findings.check(
        'resumed',
        hasResumed(watcher),
        () => `team ${watcher.user.teamId} on ${watcher.url} heard nothing after: ${outage}`,
      );
    }
    return this.watchers.every(hasResumed)
      ? `all have events ${((Date.now() - since) / 1000).toFixed(1)} s later`
      : 'some have no events';
  }

  private waitUntil(time: number): Promise<void> {
    return sleep(Math.max(0, time - Date.now()), undefined, { signal: this.over.signal });
  }
}
