import type { Api, ApiController, ApiResolver, ApiType, TypeRef } from '../api/api-model.js';
import { kebabCase } from '../naming/letter-case.js';
import { NamePool } from '../naming/name-pool.js';
import { identifier } from './identifiers.js';
import type { Import } from './source-file.js';

type File = 'model' | 'inputs' | 'args' | 'resolvers' | 'controllers';

export type Printed = ApiType | ApiResolver | ApiController;

const FILE_OF_KIND = { model: 'model', output: 'model', input: 'inputs', args: 'args' } as const;

/** Windows has no file or folder of these names. */
export const DEVICES = [
  'con',
  'prn',
  'aux',
  'nul',
  ...[...'0123456789'].flatMap((digit) => [`com${digit}`, `lpt${digit}`]),
];

// The files at the top, and names that Node or npm give a meaning of their own.
const RESERVED_FOLDERS = [
  ...'index enums filters metadata package node-modules'.split(' '),
  ...DEVICES,
];

export const METADATA_MODULE = './metadata';

/** Which file each class is printed in. */
export class Layout {
  private readonly types: Map<string, ApiType>;
  private readonly imports = new Map<Printed, Import>();
  private readonly argumentTypes = new Set<string>();
  private readonly modules = new Map<string, Record<File, string>>();

  constructor({ datamodel, types, resolvers, rest }: Api) {
    // Folders are lower-case, so that they stay distinct where the file system ignores case.
    const pool = new NamePool(RESERVED_FOLDERS);
    for (const { name, stem } of datamodel.models.filter((model) => !model.hidden)) {
      const folder = pool.take(kebabCase(stem), `${kebabCase(stem)}-model`);
      this.modules.set(name, {
        model: `./${folder}/model`,
        inputs: `./${folder}/inputs`,
        args: `./${folder}/args`,
        resolvers: `./${folder}/resolvers`,
        controllers: `./${folder}/controllers`,
      });
    }
    this.types = new Map(types.map((type) => [type.id, type]));
    for (const item of [...types, ...resolvers, ...(rest?.controllers ?? [])]) {
      this.imports.set(item, { module: this.moduleOf(item), name: identifier(item.name) });
    }
    for (const { type } of types
      .filter(({ kind }) => kind === 'args')
      .flatMap(({ fields }) => fields)) {
      if (type.kind === 'declared') this.argumentTypes.add(type.id);
    }
  }

  resolve(reference: TypeRef | undefined): ApiType | undefined {
    return reference?.kind === 'declared' ? this.types.get(reference.id) : undefined;
  }

  importOf(item: Printed): Import {
    return this.imports.get(item)!;
  }

  /** Whether a resolver would take the class as a parameter, where Nest's pipes see it. */
  isParameter(type: ApiType): boolean {
    return type.kind === 'args' || this.argumentTypes.has(type.id);
  }

  private moduleOf(item: Printed): string {
    if ('routes' in item) return this.modules.get(item.owner)!.controllers;
    if ('role' in item) return this.modules.get(item.owner)!.resolvers;
    if (item.kind === 'enum') return './enums';
    return item.owner ? this.modules.get(item.owner)![FILE_OF_KIND[item.kind]] : './filters';
  }
}
