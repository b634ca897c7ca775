import { requirePackages } from '../database/packages.js';
import { exitOnSignals, requireFreePort } from '../local-server.js';
import { PANEL_PACKAGES } from '../own-package.js';
import { panelOptions, type Flags } from './panel-options.js';

export interface AdminOptions extends Flags {
  port: number;
}

export async function admin({ port, ...flags }: AdminOptions): Promise<void> {
  const options = panelOptions(flags);
  requirePackages('admin', PANEL_PACKAGES);
  await requireFreePort(port);
  exitOnSignals();
  const url = await (await import('./start-panel.js')).startPanel(options, port);
  console.log(`\nAdmin panel:  ${url}\n\nPress Ctrl+C to stop.`);
}
