import type { EventEmitter } from 'node:events';
import { Inject, Module } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { RequestError } from '../query/request-error.js';
import { destroyFirst } from './internals/container.js';

/** Within the 30 seconds that orchestrators usually allow before they kill a process. */
const MAX_WAIT_MS = 20_000;

/**
 * Holds a shutdown until the running requests have been answered. Nest closes its server only
 * after every onModuleDestroy, which is where apps disconnect their Prisma client.
 */
@Module({})
export class DrainModule {
  private readonly running = new Set<Promise<void>>();
  private isDraining = false;

  constructor(@Inject(ModulesContainer) modules: ModulesContainer) {
    destroyFirst(modules, DrainModule);
  }

  track(response: EventEmitter & { closed?: boolean }): void {
    if (this.isDraining)
      throw new RequestError('UNAVAILABLE', 'The server is shutting down. Try again.');
    if (response.closed) return;
    const answered = new Promise<void>((resolve) => response.once('close', resolve));
    this.running.add(answered);
    void answered.then(() => this.running.delete(answered));
  }

  async onModuleDestroy(): Promise<void> {
    this.isDraining = true;
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([
      Promise.all(this.running),
      new Promise((resolve) => (timer = setTimeout(resolve, MAX_WAIT_MS))),
    ]);
    clearTimeout(timer);
  }
}
