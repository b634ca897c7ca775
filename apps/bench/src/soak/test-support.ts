// What the soak shares with the tests. That is JavaScript outside this project, so it is typed here.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export function load<Module>(file: string): Promise<Module> {
  const path = join(import.meta.dirname, '../../../../test/support', file);
  return import(pathToFileURL(path).href) as Promise<Module>;
}

export interface Redis {
  port: number;
  stop(): Promise<void>;
}

export const { freePort, startRedis } = await load<{
  freePort: () => Promise<number>;
  startRedis: (port?: number) => Promise<Redis>;
}>('redis.js');

export const { tablesFor } = await load<{ tablesFor: (schema: string) => Promise<string> }>(
  'ddl.js',
);

export const { schemaFor } = await load<{
  schemaFor: (models: string, settings: Record<string, string>) => string;
}>('prisma-cli.js');

export const { scratchFolder, removeFolder } = await load<{
  scratchFolder: () => string;
  removeFolder: (folder: string) => void;
}>('project.js');
