import { transform } from '@swc/core';
import { writeFiles } from '../support/prisma-cli.js';
import { readTree } from '../support/project.js';

const OPTIONS = {
  swcrc: false,
  jsc: {
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true },
    target: 'es2022',
  },
};

/** With SWC, since on a large schema tsc takes longer to emit than to check. */
export async function transpile(source, target) {
  for (const [path, text] of Object.entries(readTree(source))) {
    if (!path.endsWith('.ts')) continue;
    const { code } = await transform(text, OPTIONS);
    writeFiles(target, { [path.replace(/ts$/, 'js')]: code });
  }
}
