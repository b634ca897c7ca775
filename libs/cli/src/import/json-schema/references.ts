// Follows `$ref` inside the files that were given. Nothing else is ever read or fetched.
import { dirname, resolve } from 'node:path';
import { isLosslessNumber } from 'lossless-json';
import { isPlainObject, type Fields } from '../../../../runtime/src/metadata/row.js';
import { InputError } from '../../input-error.js';
import type { Source } from '../source.js';

export type Schema = Fields;

export class References {
  private readonly homes = new Map<unknown, Source>();
  readonly roots: Map<Source, Schema>;

  constructor(sources: Source[]) {
    this.roots = new Map(
      sources.map((source) => [source, this.adopt(source.value, source) as Schema]),
    );
    const stray = sources.find((source) => !isPlainObject(this.roots.get(source)));
    if (stray) throw new InputError(`${stray.path} must hold an object, as a schema does.`);
  }

  /** Nothing, for a reference to something outside the given files. */
  follow(schema: Schema): Schema | undefined {
    const home = this.homes.get(schema)!;
    const written = String(schema.$ref);
    const [file = '', pointer = ''] = written.split('#');
    const isMeant = ([source, root]: [Source, Schema]): boolean =>
      file === ''
        ? source === home
        : root.$id === file || resolve(source.path) === resolve(dirname(home.path), file);
    const [, root] = [...this.roots].find(isMeant) ?? [];
    if (!root) return undefined;

    const found = /^[^/]/.test(pointer)
      ? [...this.homes.keys()].find((item) => (item as Schema).$anchor === pointer)
      : pointer.split('/').slice(1).reduce(step, root);
    if (isPlainObject(found)) return found;
    throw new InputError(`${home.path}: the reference ${written} leads to no schema.`);
  }

  /** Notes the file of each object. A schema's numbers need not be exact. */
  private adopt(value: unknown, source: Source): unknown {
    if (isLosslessNumber(value)) return Number(value.value);
    if (typeof value !== 'object' || value === null || this.homes.has(value)) return value;
    this.homes.set(value, source);
    for (const [key, item] of Object.entries(value))
      (value as Fields)[key] = this.adopt(item, source);
    return value;
  }
}

function step(value: unknown, token: string): unknown {
  const key = token
    .replace(/%[\da-f]{2}(%[89ab][\da-f])*/gi, safeDecode)
    .replaceAll('~1', '/')
    .replaceAll('~0', '~');
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key)
    ? (value as Fields)[key]
    : undefined;
}

function safeDecode(text: string): string {
  return Buffer.from(text.replaceAll('%', ''), 'hex').toString();
}
