// Each has the package write one kind of sample, and leaves it in the folder `to`.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { ENTRY_POINTS } from '../../../scripts/entry-points.js';
import { writeFiles } from '../../support/prisma-cli.js';
import { PROVIDERS, startConnections } from '../support/cursors.js';
import { startEvents } from '../support/events.js';
import { exportsOf } from '../support/exports.js';
import { generateOutput } from '../support/output-folder.js';
import { printExample, printExtras } from '../support/schemas.js';
import { sqliteFiles } from '../support/sqlite-files.js';

export const recorders = {
  async exports(_resources, _sample, to) {
    const names = {};
    for (const entry of ENTRY_POINTS) names[entry.name] = await exportsOf(entry);
    writeFiles(to, { 'exports.json': names });
  },

  async 'GraphQL schemas'(resources, sample, to) {
    writeFiles(to, {
      'example.graphql': await printExample(resources),
      ...(await printExtras(resources, sample.input('extras.prisma'))),
    });
  },

  async 'SQLite files'(resources, sample, to) {
    for (const { file, requests, open } of sqliteFiles(sample)) {
      const folder = resources.folder();
      const api = await open(resources, folder, file);
      await api.data(...requests.write);
      await api.stop();
      cpSync(join(folder, file), join(to, file));
    }
  },

  async 'the output folder'(resources, { input }, to) {
    const output = await generateOutput(resources.folder(), input('output.prisma'), {
      emitTranspiled: true,
    });
    cpSync(output, join(to, 'output'), { recursive: true });
  },

  async cursors(resources, sample, to) {
    for (const provider of PROVIDERS) {
      const edgesOf = await startConnections(resources, sample, provider);
      const connections = [];
      for (const connection of sample.requests.connections)
        connections.push({ ...connection, edges: await edgesOf(connection) });
      writeFiles(to, { [`cursors-${provider}.json`]: connections });
    }
  },

  async events(resources, sample, to) {
    const { messagesOf } = await startEvents(resources, sample);
    const messages = [];
    for (const { write } of sample.requests.events) messages.push(await messagesOf(write));
    writeFiles(to, { 'events.json': messages });
  },
};
