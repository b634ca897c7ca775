import type { Api } from '../api/api-model.js';
import type { Settings } from '../options/settings.js';
import type { Dialect } from './declarations.js';
import { Layout, METADATA_MODULE, type Printed } from './layout.js';
import { printIndex } from './print-index.js';
import { printMetadata } from './print-metadata.js';
import { printResolvers } from './print-resolver.js';
import { printControllers, printRestMetadata, REST_MODULE } from './print-rest.js';
import { printTypes } from './print-type.js';
import { SourceFile } from './source-file.js';
import type { Scope } from './type-expressions.js';

/** The emitted code, by path within the output folder. */
export function printApi(api: Api, settings: Settings): Map<string, string> {
  const layout = new Layout(api);
  const dialects: Dialect[] = settings.emitTranspiled ? [settings.moduleFormat, 'dts'] : ['ts'];
  const files = new Map<string, string>();
  const print = (module: string, fill: (scope: Scope) => void): void => {
    for (const dialect of dialects) {
      const file = new SourceFile(module, dialect, settings);
      fill({ file, layout, settings });
      files.set(file.path, file.print());
    }
  };

  for (const [module, types] of byModule(layout, api.types)) {
    print(module, (scope) => printTypes(scope, types, api.datamodel.provider));
  }
  for (const [module, resolvers] of byModule(layout, api.resolvers)) {
    print(module, (scope) => printResolvers(scope, resolvers));
  }
  print(METADATA_MODULE, (scope) => printMetadata(scope, api.datamodel));
  const { rest } = api;
  if (rest) print(REST_MODULE, (scope) => printRestMetadata(scope, rest));
  for (const [module, controllers] of byModule(layout, rest?.controllers ?? [])) {
    print(module, (scope) => printControllers(scope, controllers));
  }
  print('./index', (scope) => printIndex(scope, api));
  return files;
}

function byModule<T extends Printed>(layout: Layout, items: T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const { module } = layout.importOf(item);
    if (!groups.get(module)?.push(item)) groups.set(module, [item]);
  }
  return groups;
}
