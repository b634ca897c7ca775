import { dirname, join, resolve, sep } from 'node:path';
import type { GeneratorConfig, GeneratorOptions } from '@prisma/generator-helper';
import type { CollapsedWrite } from '../../../schema/src/definition.js';
import { GeneratorError } from '../generator-error.js';
import { parseOptions, type Extra, type Options } from './options.js';
import { defaultOutput, needsExtensions, projectStyle, type ModuleFormat } from './project.js';

/** The options, with every default filled in. */
export interface Settings {
  output: string;
  defaultTake: number;
  contextKey: string;
  /** Whether to speak as typegraphql-prisma does. */
  compat: boolean;
  fieldOptions: Record<`${'hidden' | 'writeOnly' | 'readOnly' | 'computed'}Fields`, string[]>;
  extras: Extra[];
  /** Where the React hooks go, and what ends their relative imports. */
  react: { output: string; importExtension: string } | undefined;
  sharedNestedInputs: boolean;
  flatUpdates: boolean;
  foreignKeyInputs: boolean;
  collapseTo: CollapsedWrite | undefined;
  operators: string[];
  emitDMMF: boolean;
  emitTranspiled: boolean;
  moduleFormat: ModuleFormat;
  /** Ends each relative import: `.js`, `.ts` or nothing. */
  importExtension: string;
  /** The user's Prisma client: a package name, or an absolute path with no extension. */
  clientModule: string | undefined;
}

export function readSettings({ generator, otherGenerators }: GeneratorOptions): Settings {
  const options = parseOptions(generator.config);
  const output = generator.output?.value ?? defaultOutput(generator.sourceFilePath);
  refuseSharedOutput(output, otherGenerators);

  const [outsideModules = output, insideModules] = `${output}${sep}`.split(
    `${sep}node_modules${sep}`,
  );
  const emitTranspiled = options.emitTranspiled ?? insideModules !== undefined;
  // Transpiled output has a package.json of its own, which says nothing about the project.
  const project = projectStyle(
    insideModules === undefined && emitTranspiled ? dirname(output) : outsideModules,
  );
  const moduleFormat = options.moduleFormat ?? project.moduleFormat;

  if (emitTranspiled && (options.importFileExtension ?? 'js') !== 'js') {
    throw new GeneratorError(
      'importFileExtension applies to TypeScript output, and this output is JavaScript. ' +
        'Remove it, or set emitTranspiled = false.',
    );
  }
  const natural = project.importsTs ? 'ts' : moduleFormat === 'esm' ? 'js' : '';
  const extension = emitTranspiled ? 'js' : (options.importFileExtension ?? natural);

  const {
    hiddenFields = [],
    writeOnlyFields = [],
    readOnlyFields = [],
    computedFields = [],
  } = options;

  return {
    output,
    defaultTake: options.defaultTake ?? 20,
    contextKey: options.contextKey ?? 'prisma',
    compat: options.compat !== undefined,
    fieldOptions: { hiddenFields, writeOnlyFields, readOnlyFields, computedFields },
    extras: options.extras ?? [],
    react: reactSettings(options, generator.sourceFilePath, output, otherGenerators),
    sharedNestedInputs: options.sharedNestedInputs ?? false,
    flatUpdates: options.flatUpdates ?? false,
    foreignKeyInputs: options.foreignKeyInputs ?? false,
    collapseTo: options.collapseTo,
    operators: options.operators ?? [],
    emitDMMF: options.emitDMMF ?? false,
    emitTranspiled,
    moduleFormat,
    importExtension: extension && `.${extension}`,
    clientModule: otherGenerators.map(clientModule).find((path) => path !== undefined),
  };
}

function reactSettings(
  { reactOutput, extras }: Options,
  schemaFile: string,
  ownOutput: string,
  others: GeneratorConfig[],
): Settings['react'] {
  if (reactOutput === undefined) return undefined;
  if (!extras?.includes('rest'))
    throw new GeneratorError(
      'The hooks of reactOutput call the REST routes. Add extras = ["rest"].',
    );
  const output = resolve(dirname(schemaFile), reactOutput.replaceAll('\\', '/'));
  refuseSharedOutput(output, others);
  if (
    [
      [output, ownOutput],
      [ownOutput, output],
    ].some(([a, b]) => `${a}${sep}`.startsWith(`${b}${sep}`))
  )
    throw new GeneratorError('reactOutput and output overlap. Give each a folder of its own.');
  return { output, importExtension: needsExtensions(output) ? '.js' : '' };
}

function clientModule({ provider, output, isCustomOutput }: GeneratorConfig): string | undefined {
  if (provider.value === 'prisma-client' && output?.value) return join(output.value, 'client');
  if (provider.value !== 'prisma-client-js') return undefined;
  return isCustomOutput && output?.value ? join(output.value, 'index') : '@prisma/client';
}

/** Prisma's client generator empties its folder on each run, and refuses one with other files. */
function refuseSharedOutput(output: string, others: GeneratorConfig[]): void {
  const client = others.find(
    (other) =>
      other.provider.value === 'prisma-client' &&
      `${output}${sep}`.startsWith(`${other.output?.value}${sep}`),
  );
  if (client) {
    throw new GeneratorError(
      `The output ${output} is inside that of generator "${client.name}", which Prisma empties ` +
        'on each run. Give each generator a folder of its own.',
    );
  }
}
