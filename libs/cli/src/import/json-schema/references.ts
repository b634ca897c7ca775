// Follows `$ref` inside the files that were given. Nothing else is ever read or fetched.
import { dirname, resolve } from 'node:path';
import { InputError } from '../../../../input/src/input-error.js';
import { WrittenNumber } from '../../../../input/src/written-number.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import { hasLongNumber } from '../data/infer-column.js';
import type { Source } from '../source.js';

export type Schema = PlainObject;

const ESCAPED = /%[\da-f]{2}(%[89ab][\da-f])*/gi;

/** For a value that should be text. String() fails on an object with a key called toString. */
export function spelled(value: unknown): string {
  return typeof value === 'string' ? value : String(JSON.stringify(value));
}

export class References {
  private readonly homes = new Map<unknown, Source>();
  /** By `$id`, or by file and anchor. */
  private readonly ids = new Map<string, Schema>();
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
    const written = spelled(schema.$ref);
    const [file = '', pointer = ''] = written.split('#');
    const root = file === '' ? this.roots.get(home) : this.documentAt(file, home);
    if (!root) return undefined;

    const found = /^[^/]/.test(pointer)
      ? this.ids.get(`${this.homes.get(root)!.path}#${pointer}`)
      : pointer.split('/').slice(1).reduce(step, root);
    if (isPlainObject(found)) return found;
    if (typeof found === 'boolean') return {};
    throw new InputError(`${home.path}: the reference ${written} leads to no schema.`);
  }

  private documentAt(address: string, home: Source): Schema | undefined {
    const base = spelled(this.roots.get(home)!.$id);
    const path = resolve(dirname(home.path), address.replace(ESCAPED, safeDecode));
    return (
      this.ids.get(URL.canParse(address, base) ? new URL(address, base).href : address) ??
      this.ids.get(address) ??
      [...this.roots].find(([source]) => resolve(source.path) === path)?.[1]
    );
  }

  /** Notes the file of each object. Of a schema's numbers, only a default must be exact. */
  private adopt(value: unknown, source: Source, isDefault = false): unknown {
    if (value instanceof WrittenNumber)
      return isDefault && hasLongNumber(value) ? value.text : Number(value.text);
    if (typeof value !== 'object' || value === null || this.homes.has(value)) return value;
    this.homes.set(value, source);
    const { $id, $anchor } = value as Schema;
    // Before 2019, an anchor was an `$id` that began with #.
    for (const id of [$id, typeof $anchor === 'string' && `#${$anchor}`])
      if (typeof id === 'string')
        this.ids.set(id.startsWith('#') ? source.path + id : id.replace(/#$/, ''), value as Schema);
    for (const [key, item] of Object.entries(value))
      (value as PlainObject)[key] = this.adopt(item, source, isDefault || key === 'default');
    return value;
  }
}

function step(value: unknown, token: string): unknown {
  const key = token.replace(ESCAPED, safeDecode).replaceAll('~1', '/').replaceAll('~0', '~');
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key)
    ? (value as PlainObject)[key]
    : undefined;
}

function safeDecode(text: string): string {
  return Buffer.from(text.replaceAll('%', ''), 'hex').toString();
}
