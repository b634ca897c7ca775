// Brings a SQLite file in line with a schema, or leaves it as it was.
import { existsSync, mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../../input/src/input-error.js';
import type { Files } from '../file-changes.js';
import { moveOut, removeScratch } from '../scratch.js';
import { SET_MARK } from './file-mark.js';
import { pushSchema, sqlite } from './schema-engine.js';
import { strayValues } from './stray-values.js';

interface Steps {
  /** For a new database alone. */
  fill?: (path: string) => Promise<void>;
  /** Its schema is from a literal reading, which later starts are to keep to. */
  isLiteral?: boolean;
  /** Once the schema is known to fit. If it fails, the file is left as it was. */
  beforeKeeping?: () => Promise<void>;
}

/** Gives whether it is new. */
export async function prepareDatabase(
  path: string,
  schema: Files,
  { fill, isLiteral, beforeKeeping }: Steps = {},
): Promise<boolean> {
  const folder = dirname(resolve(path));
  if (!existsSync(folder))
    throw new InputError(`Cannot make ${path}: there is no folder ${dirname(path)}.`);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${path} is a folder. Name a file, such as ${join(path, 'data.db')}.`);
  const isNew = !existsSync(path) || statSync(path).size === 0;
  // On Windows it may stay behind, and is not to do so in the user's project.
  const scratch = mkdtempSync(
    join(process.platform === 'win32' ? tmpdir() : folder, '.prisma-nestjs-'),
  );
  const cleanUp = (): void => removeScratch(scratch);
  process.once('exit', cleanUp);
  try {
    const trial = join(scratch, 'trial.db');
    if (isNew) {
      await pushSchema(trial, schema).catch((error: unknown) => {
        throw error instanceof InputError
          ? error
          : new InputError(`SQLite cannot have this schema: ${messageOf(error)}`);
      });
      if (!isLiteral) await execute(trial, SET_MARK);
      await fill?.(trial);
    }
    const isChanged = !isNew && (await tryOnCopy(path, trial, schema));
    await beforeKeeping?.();
    if (isNew) moveOut(trial, path);
    else if (isChanged) await pushSchema(path, schema);
    return isNew;
  } finally {
    cleanUp();
    process.off('exit', cleanUp);
  }
}

/** Gives whether there is anything to change. */
async function tryOnCopy(path: string, copy: string, schema: Files): Promise<boolean> {
  const refuse = (problems: string[]): InputError =>
    new InputError(
      `The schema does not fit the data in ${path}, which was left as it is:\n${problems.map((text) => `- ${text}`).join('\n')}\n` +
        'Undo that change, or start again with another file.',
    );
  try {
    await execute(path, `VACUUM INTO '${copy.replaceAll("'", "''")}'`);
  } catch (error) {
    throw new InputError(
      `${path} cannot be read as a SQLite database: ${(error as Error).message}`,
    );
  }
  const { warnings, unexecutable, executedSteps } = await pushSchema(copy, schema).catch(
    (error: unknown) => {
      throw error instanceof InputError ? error : refuse([messageOf(error)]);
    },
  );
  // Prisma warns that a new unique index might fail, and here it has not.
  const losses = [
    ...unexecutable,
    ...warnings.filter((text) => !/^A unique constraint/.test(text)),
  ];
  if (losses.length === 0) losses.push(...(await strayValues(copy, schema)));
  if (losses.length > 0) throw refuse(losses);
  return executedSteps > 0;
}

async function execute(path: string, sql: string): Promise<void> {
  const connection = await sqlite(path).connect();
  await connection.executeScript(sql).finally(() => connection.dispose());
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : JSON.stringify(error);
}
