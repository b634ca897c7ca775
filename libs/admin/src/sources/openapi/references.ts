// Follows `$ref` inside a document, and into the files beside one that is a file. Nothing is fetched.
import { dirname, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { InputError } from '../../../../input/src/input-error.js';
import type { TextFile } from '../../../../input/src/text-file.js';
import { isPlainObject, type PlainObject } from '../../../../schema/src/objects.js';
import { readFile } from '../read-description.js';
import type { Report } from '../report.js';

export const objectIn = (value: unknown): PlainObject => (isPlainObject(value) ? value : {});
export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textIn = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

export class References {
  private readonly homes = new WeakMap<object, TextFile>();
  private readonly files = new Map<string, TextFile>();

  constructor(
    root: TextFile,
    private readonly isFile: boolean,
    private readonly report: Report,
  ) {
    this.adopt(root);
  }

  /** The object that a value stands for. A reference that is not followed stands for an empty one. */
  follow(value: unknown): PlainObject {
    const passed = new Set<PlainObject>();
    let current = objectIn(value);
    while (typeof current.$ref === 'string') {
      if (passed.has(current))
        throw new InputError(
          `${this.homes.get(current)!.path}: the reference ${current.$ref} leads back to itself.`,
        );
      passed.add(current);
      current = this.target(current.$ref, this.homes.get(current)!);
    }
    return current;
  }

  private target(reference: string, home: TextFile): PlainObject {
    const [address = '', pointer = ''] = reference.split('#');
    const file = address === '' ? home : this.neighbour(unescape(address), home);
    if (!file) {
      this.report.leaveOut(reference, 'a reference to another address is never followed');
      return {};
    }
    const found = pointer
      .split('/')
      .slice(1)
      .map((token) => unescape(token).replaceAll('~1', '/').replaceAll('~0', '~'))
      .reduce<unknown>(
        (value, key) => new Map(Object.entries(Object(value) as object)).get(key),
        /^[^/]/.test(pointer) ? undefined : file.value,
      );
    if (found === undefined) this.report.leaveOut(reference, 'the reference leads nowhere');
    return objectIn(found);
  }

  private neighbour(address: string, home: TextFile): TextFile | undefined {
    const isRelative = !/^([a-z][a-z\d+.-]*:|[/\\])/i.test(address);
    if (!this.isFile || !isRelative || !/\.(json|ya?ml)$/i.test(address)) return undefined;
    const path = resolve(dirname(home.path), address);
    return this.files.get(path) ?? this.adopt(readFile(path, this.report));
  }

  private adopt(file: TextFile): TextFile {
    const mark = (value: unknown): void => {
      if (typeof value !== 'object' || value === null || this.homes.has(value)) return;
      this.homes.set(value, file);
      Object.values(value).forEach(mark);
    };
    mark(file.value);
    this.files.set(resolve(file.path), file);
    return file;
  }
}
