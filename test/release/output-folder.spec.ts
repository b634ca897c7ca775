import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { writeFiles } from '../support/prisma-cli.js';
import { readTree } from '../support/project.js';
import { generateOutput } from './support/output-folder.js';
import { allSamples } from './support/samples.js';
import { useResources } from './support/use-resources.js';

const resources = useResources();

describe.each(await allSamples())('$name', ({ input, path }) => {
  const stored = readTree(path('recorded/output'));
  const models = input('output.prisma').replace('model Dropped', 'model Added');
  const dropped = Object.keys(stored).filter((file) => /dropped/i.test(file));
  const own = {
    'notes.md': 'Mine.\n',
    'settings.json': '{ "mine": true }\n',
    [dropped[0]]: '// Once generated, and mine since I took its header off.\n',
  };

  async function generateOver(files, options) {
    const folder = resources.folder();
    writeFiles(join(folder, 'output'), files);
    return readTree(await generateOutput(folder, models, options));
  }

  // As TypeScript, the package.json is stale too, and only its hash in the manifest tells whose it is.
  test.each([
    ['JavaScript', { emitTranspiled: true }, dropped[1]],
    ['TypeScript', { emitTranspiled: false }, 'package.json'],
  ])(
    "generated again as %s, the folder loses its stale files and keeps the user's",
    async (_, options, stale) => {
      const after = await generateOver({ ...stored, ...own }, options);
      expect(Object.keys(stored)).toContain(stale);
      expect(Object.keys(after)).not.toContain(stale);
      expect(after).toEqual({ ...(await generateOver({}, options)), ...own });
    },
  );
});
