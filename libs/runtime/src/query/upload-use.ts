import type { Column, Model } from '../../../schema/src/model.js';
import { isPlainObject, type PlainObject } from '../../../schema/src/objects.js';
import { SetupError } from './setup-error.js';
import type { Data } from './write.js';

/** A value that a write gives an upload's column. */
export interface UploadUse {
  model: Model;
  column: Column;
  given: unknown;
  /** Whether it is known to come from a client, whoever writes it. */
  isClients: boolean;
  path: string;
  replace(value: unknown): void;
}

/** What `toPrismaArgs` makes of a token. Prisma would store whatever a client sent, so only the engine takes this. */
export class UncheckedToken {
  constructor(readonly given: unknown) {}

  toJSON(): never {
    throw new SetupError(
      "Only the engine can check an upload's token. Write it through PrismaApi, and not with Prisma's own client.",
    );
  }
}

export function uploadUse(
  model: Model,
  column: Column,
  data: Data,
  path: string,
): UploadUse | undefined {
  const isWrapped = isPlainObject(data[column.name]);
  const [holder, key] = isWrapped
    ? [data[column.name] as PlainObject, 'set']
    : [data as PlainObject, column.name];
  const value = holder[key];
  if (value == null) return undefined;
  const isClients = value instanceof UncheckedToken;
  const given = isClients ? value.given : value;
  return { model, column, given, isClients, path, replace: (own) => void (holder[key] = own) };
}
