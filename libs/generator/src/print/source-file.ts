import { dirname, isAbsolute, join } from 'node:path';
import { GeneratorError } from '../generator-error.js';
import type { Settings } from '../options/settings.js';
import { HEADER } from '../output/header.js';
import {
  decoratorsEntry,
  printClass,
  printConstant,
  type ClassDeclaration,
  type Constant,
  type Dialect,
} from './declarations.js';
import { LIBRARIES, type LibraryName } from './identifiers.js';
import { otherDrive, relativeSpecifier } from './relative-specifier.js';
import { bracket, quote, WIDTH } from './syntax.js';

/** Something to import. `module` is a package, an absolute path, or `./` and a path in the output. */
export interface Import {
  module: string;
  name: string;
}

const LIBRARY_OF = new Map<string, string>(
  Object.entries(LIBRARIES).flatMap(([module, names]) => names.map((name) => [name, module])),
);

export function library(name: LibraryName): Import {
  return { module: LIBRARY_OF.get(name)!, name };
}

/** One emitted file in one dialect. It imports exactly what its statements asked for. */
export class SourceFile {
  /** By module, then by name: whether the value is needed, and not just the type. */
  private readonly imports = new Map<string, Map<string, boolean>>();
  private readonly requireNames = new Map<string, string>();
  private readonly statements: string[] = [];

  constructor(
    /** Starts with `./`, and has no extension. */
    readonly module: string,
    readonly dialect: Dialect,
    private readonly settings: Settings,
  ) {}

  get path(): string {
    return this.module.slice(2) + { ts: '.ts', dts: '.d.ts', esm: '.js', cjs: '.js' }[this.dialect];
  }

  get runs(): boolean {
    return this.dialect !== 'dts';
  }

  get typed(): boolean {
    return this.dialect === 'ts' || this.dialect === 'dts';
  }

  value({ module, name }: Import): string {
    if (module === this.module || !this.runs) return name;
    // Files import each other in circles, so CommonJS must look a name up when it is used.
    if (this.dialect === 'cjs' && module.startsWith('./'))
      return `${this.requireName(module)}.${name}`;
    this.namesFrom(module).set(name, true);
    return name;
  }

  type({ module, name }: Import): string {
    if (module !== this.module && this.typed) {
      const names = this.namesFrom(module);
      if (!names.has(name)) names.set(name, false);
    }
    return name;
  }

  use(name: LibraryName): string {
    return this.value(library(name));
  }

  add(statement: string): void {
    this.statements.push(statement);
  }

  addClass(declaration: ClassDeclaration): void {
    const checked =
      this.dialect === 'ts'
        ? this.withFittingDecorators(this.withMethodTable(declaration))
        : declaration;
    this.add(printClass(checked, this.dialect, this.typed ? '' : this.use('decorate')));
  }

  addConstant(constant: Constant): void {
    this.add(printConstant(constant, this.dialect));
  }

  /** The quoted specifier by which this file reaches a module. */
  specifier(module: string): string {
    if (!module.startsWith('./') && !isAbsolute(module)) return quote(module);
    const folder = dirname(join(this.settings.output, this.module));
    const path = isAbsolute(module) ? relativeSpecifier(folder, module) : this.pathWithin(module);
    if (path === undefined) throw new GeneratorError(otherDrive(folder, module));
    return quote(path + this.settings.importExtension);
  }

  print(): string {
    const imports = [
      ...[...this.imports]
        .sort(([a], [b]) => Number(isPath(a)) - Number(isPath(b)) || (a < b ? -1 : 1))
        .map(([module, names]) => this.printImport(module, names)),
      ...[...this.requireNames].map(
        ([module, name]) => `const ${name} = require(${this.specifier(module)});`,
      ),
    ];
    const header = `${HEADER}\n/* eslint-disable */${this.dialect === 'cjs' ? "\n'use strict';" : ''}`;
    return `${[header, imports.join('\n'), ...this.statements].filter(Boolean).join('\n\n')}\n`;
  }

  private withMethodTable(declaration: ClassDeclaration): ClassDeclaration {
    const { members, decorators } = declaration;
    if (!members.some(({ method }) => method)) return declaration;
    const table = bracket(`${this.use('Methods')}({`, members.map(decoratorsEntry), '})', WIDTH);
    return {
      ...declaration,
      decorators: [...decorators, table],
      members: members.map((member) => ({ ...member, decorators: [] })),
    };
  }

  /** With a column called `toString`, a class is no `Object`, which decorators are typed to take. */
  private withFittingDecorators(declaration: ClassDeclaration): ClassDeclaration {
    if (!declaration.members.some(({ name }) => name in Object.prototype)) return declaration;
    const members = declaration.members.map((member) => ({
      ...member,
      decorators: member.decorators.map((decorator) => `${this.use('onAnyClass')}(${decorator})`),
    }));
    return { ...declaration, members };
  }

  /** The output is one folder deep. */
  private pathWithin(module: string): string {
    const folder = this.module.slice(0, this.module.lastIndexOf('/') + 1);
    return module.startsWith(folder) ? `./${module.slice(folder.length)}` : `.${module}`;
  }

  private printImport(module: string, names: Map<string, boolean>): string {
    const from = this.specifier(module);
    const sorted = [...names.keys()].sort();
    if (this.dialect === 'cjs')
      return `${bracket('const {', sorted, '}', from.length + 13)} = require(${from});`;
    const typesOnly = ![...names.values()].includes(true);
    const items = sorted.map((name) => (typesOnly || names.get(name) ? name : `type ${name}`));
    return `${bracket(typesOnly ? 'import type {' : 'import {', items, '}', from.length + 7)} from ${from};`;
  }

  private namesFrom(module: string): Map<string, boolean> {
    let names = this.imports.get(module);
    if (!names) this.imports.set(module, (names = new Map<string, boolean>()));
    return names;
  }

  private requireName(module: string): string {
    let name = this.requireNames.get(module);
    if (!name) {
      name = module.slice(1).replaceAll('/', '$').replaceAll('-', '_');
      this.requireNames.set(module, name);
    }
    return name;
  }
}

function isPath(module: string): boolean {
  return module.startsWith('./') || isAbsolute(module);
}
