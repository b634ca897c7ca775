// The folder of `reactOutput`. What acts is copied from libs/react as it stands, so that a front
// end needs nothing of this package. What is printed only declares.
import { readdirSync, readFileSync } from 'node:fs';
import type { Api } from '../../api/api-model.js';
import { HEADER } from '../../output/header.js';
import { printHooks } from './print-hooks.js';
import { printModels } from './print-models.js';
import { printWireTypes } from './print-wire-types.js';

const RUNTIME = new URL('../../../../react/src/', import.meta.url);

export function printReact({ datamodel, rest }: Api, extension: string): Map<string, string> {
  const from = (module: string): string => `from './${module}${extension}';`;
  const files = new Map([
    ['types.ts', printWireTypes(rest!.definition.types)],
    ['models.ts', printModels(datamodel, rest!.definition, from)],
    ['hooks.ts', printHooks(datamodel, rest!, from)],
    [
      'index.ts',
      ['hooks', 'runtime/index', 'types'].map((name) => `export * ${from(name)}`).join('\n'),
    ],
    ...readdirSync(RUNTIME).map((name): [string, string] => [
      `runtime/${name}`,
      readFileSync(new URL(name, RUNTIME), 'utf8').trimEnd().replaceAll(".js';", `${extension}';`),
    ]),
  ]);
  return new Map(
    [...files].map(([path, text]) => [path, `${HEADER}\n/* eslint-disable */\n\n${text}\n`]),
  );
}
