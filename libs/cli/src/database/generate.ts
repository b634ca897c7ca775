import { execFile } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { InputError } from '../../../input/src/input-error.js';
import { packageFolder } from './packages.js';

/** Runs `prisma generate` without the native engine, which Prisma would download and never use for it. */
export async function generate(
  schema: string,
  cwd: string,
  explain = (text: string): string => text,
): Promise<void> {
  const prisma = packageFolder('prisma')!;
  const env = {
    ...process.env,
    PATH: [join(cwd, 'node_modules/.bin'), join(prisma, '../.bin'), process.env.PATH].join(
      delimiter,
    ),
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: '1',
  };
  const command = [join(prisma, 'build/index.js'), 'generate', '--no-hints', '--schema', schema];
  const running = promisify(execFile)(process.execPath, command, { cwd, env, maxBuffer: 2 ** 26 });
  // Before its folder is removed, which it would otherwise make again.
  process.prependOnceListener('exit', () => running.child.kill('SIGKILL'));
  await running.catch(({ stderr, message }: Error & { stderr?: string }) => {
    const text = stripVTControlCharacters(stderr || message).replace(
      /^(Loaded Prisma config|Prisma schema loaded|Prisma CLI Version|\[Context).*\n?/gm,
      '',
    );
    throw new InputError(explain(text.trim()));
  });
}
