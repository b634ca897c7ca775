// The user's own ES modules, which the panel serves to the browser.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '@babel/parser';
import { refuseOption } from '../option-checks.js';

export class ModuleFiles {
  private readonly texts = new Map<string, string>();

  /** `shared` is what such a module may import. */
  constructor(
    private readonly base: string,
    private readonly shared: Record<string, { exports: string[] }>,
  ) {}

  /**
   * Reads and checks a file, and gives its URL. An `import()` sends no token, so the URL is the
   * permission: it has the file's hash, and only the description tells it.
   */
  add(file: string | URL, place: string): string {
    const text = read(file, place);
    this.check(text, place);
    const name = `${createHash('sha256').update(text).digest('hex').slice(0, 32)}.js`;
    this.texts.set(name, text);
    return `${this.base}/modules/${name}`;
  }

  get(name: string): string | undefined {
    return this.texts.get(name);
  }

  private check(text: string, place: string): void {
    const statements = statementsOf(text, place);
    for (const statement of statements) {
      const imported = 'source' in statement && statement.source?.value;
      if (!imported) continue;
      if (!Object.hasOwn(this.shared, imported)) {
        const offered = Object.keys(this.shared).join(', ');
        throw refuseOption(
          place,
          `imports "${imported}", and the panel has only ${offered}. Bundle the rest into the file.`,
        );
      }
      const { exports } = this.shared[imported]!;
      for (const item of statement.type === 'ImportDeclaration' ? statement.specifiers : []) {
        const name = 'imported' in item && 'name' in item.imported && item.imported.name;
        if (!name || exports.includes(name)) continue;
        throw refuseOption(
          place,
          `imports ${name} from "${imported}", of which the panel has only ${exports.join(', ')}.`,
        );
      }
    }
    const hasDefault = statements.some(
      (statement) =>
        statement.type === 'ExportDefaultDeclaration' ||
        (statement.type === 'ExportNamedDeclaration' &&
          statement.specifiers.some(
            ({ exported }) => 'name' in exported && exported.name === 'default',
          )),
    );
    if (!hasDefault) throw refuseOption(place, 'must have a component as its default export.');
  }
}

function read(file: string | URL, place: string): string {
  let path = String(file);
  try {
    path = /^[a-z]{2,}:/i.test(path) ? fileURLToPath(path) : resolve(path);
    const bytes = readFileSync(path);
    const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
    return new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8', { fatal: true }).decode(bytes);
  } catch (error) {
    throw refuseOption(place, `names ${path}, which cannot be read: ${(error as Error).message}`);
  }
}

function statementsOf(text: string, place: string): ReturnType<typeof parse>['program']['body'] {
  try {
    return parse(text, { sourceType: 'module' }).program.body;
  } catch (error) {
    const { message, missingPlugin } = error as Error & { missingPlugin?: unknown };
    const cause = missingPlugin ? 'It has JSX or types.' : `${message}.`;
    throw refuseOption(
      place,
      `is not JavaScript that a browser can run. ${cause} Compile JSX and TypeScript first.`,
    );
  }
}
