import type { Browser } from 'playwright-core';
import { load } from '../soak/test-support.js';

interface Database {
  url: string;
  script(sql: string): Promise<unknown>;
  drop(): Promise<unknown>;
}

export const { createDatabase, adapterFor } = await load<{
  createDatabase: (provider: string) => Promise<Database>;
  adapterFor: (provider: string, url: string) => Promise<unknown>;
}>('servers.js');

export const { launchBrowser } = await load<{ launchBrowser: () => Promise<Browser> }>(
  'browser.js',
);
