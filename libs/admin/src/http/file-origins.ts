import { setTimeout } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import { settingsOf, type ServedApi } from '../../../runtime/src/facade.js';
import type { OtherOrigins } from './page.js';

const logger = new Logger('PrismaAdmin');
const PATIENCE = 2000;

/** Where uploaded files go to and come from, if that is not the page's own origin. */
export async function fileOrigins({ handlers }: ServedApi): Promise<OtherOrigins> {
  const storages = new Set(handlers.flatMap((handler) => settingsOf(handler)?.files ?? []));
  if (storages.size === 0) return {};
  const origins: string[] = [];
  const asking = [...storages].map(async (storage) => {
    try {
      for (const origin of await storage.origins())
        if (!origins.includes(origin)) origins.push(origin);
    } catch (error) {
      logger.warn(
        `The storage of uploads gave no URL, so the panel can neither send files to it nor show its pictures. ${String(error)}`,
      );
    }
  });
  // A slow storage does not hold up the start: pages get its origins once they are known.
  await Promise.race([Promise.all(asking), setTimeout(PATIENCE, undefined, { ref: false })]);
  return { connect: origins, images: origins };
}
