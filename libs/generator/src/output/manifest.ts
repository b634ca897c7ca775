import { createHash } from 'node:crypto';
import { isAbsolute } from 'node:path';
import { GeneratorError } from '../generator-error.js';
import { HEADER } from './header.js';

export const MANIFEST_FILE = '.prisma-nestjs.json';

interface Stored {
  format: 1;
  /** Source files, which are known by their header. */
  sources: string[];
  /** JSON files, which can have no header and are known by their hash. */
  data: Record<string, string>;
}

/** Git and editors change line endings and add a byte-order mark; neither makes a file another's. */
export function normalize(text: string): string {
  return text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
}

/** Blind to layout, which a formatter may change. */
function hash(text: string): string {
  return createHash('sha256').update(text.replace(/\s+/g, '')).digest('hex');
}

/** The record of which files in the output the generator wrote. */
export class Manifest {
  private constructor(private readonly stored: Stored) {}

  static of(files: Map<string, string>): Manifest {
    const paths = [...files.keys()].sort();
    const data = paths.filter((path) => path.endsWith('.json'));
    return new Manifest({
      format: 1,
      sources: paths.filter((path) => !data.includes(path)),
      data: Object.fromEntries(data.map((path) => [path, hash(files.get(path)!)])),
    });
  }

  static parse(text: string | undefined, location: string): Manifest {
    if (text === undefined) return Manifest.of(new Map());
    try {
      const manifest = new Manifest(JSON.parse(text) as Stored);
      const inside = (path: string): boolean =>
        !isAbsolute(path) && !path.split(/[\\/]/).includes('..');
      if (manifest.stored.format === 1 && manifest.paths.every(inside)) return manifest;
    } catch {
      // Reported below, as for any other content that is not a manifest.
    }
    throw new GeneratorError(
      `${location} is damaged, or comes from a newer prisma-nestjs. Delete it and generate again.`,
    );
  }

  get paths(): string[] {
    return [...this.stored.sources, ...Object.keys(this.stored.data)];
  }

  /** Whether the file that stands at this path is one that the generator wrote. */
  owns(path: string, text: string): boolean {
    return path.endsWith('.json') ? this.stored.data[path] === hash(text) : text.startsWith(HEADER);
  }

  print(): string {
    return `${JSON.stringify(this.stored, null, 2)}\n`;
  }
}
