import type { GeneratorOptions } from '@prisma/generator-helper';
import { annotate } from './annotations/annotate.js';
import { checkFiles } from './annotations/check-files.js';
import { buildApi } from './api/build-api.js';
import { nameEntities } from './naming/name-entities.js';
import { readSettings } from './options/settings.js';
import { packageFiles } from './output/package-files.js';
import { planOutput } from './output/write-output.js';
import { printApi } from './print/print-api.js';
import { printReact } from './print/react/print-react.js';
import { readDmmf } from './prisma/read-dmmf.js';

/** One generation, from Prisma's request to the files on disk. */
export function generate(request: GeneratorOptions): void {
  const settings = readSettings(request);
  // Prisma shows a generator's standard output, and takes standard error for its answers.
  checkFiles(request.schemaPath, (warning) => console.log(`prisma-nestjs: ${warning}`));
  const schema = nameEntities(annotate(readDmmf(request), settings), settings);
  const api = buildApi(schema, settings);

  const files = printApi(api, settings);
  if (settings.emitDMMF) {
    files.set('dmmf.json', JSON.stringify(api, null, 2));
    files.set('prisma-client-dmmf.json', JSON.stringify(request.dmmf, null, 2));
  }
  const { inside, beside } = packageFiles(settings);
  const { react } = settings;
  const writes = [
    planOutput(settings.output, new Map([...files, ...inside]), beside),
    ...(react ? [planOutput(react.output, printReact(api, react.importExtension), new Map())] : []),
  ];
  for (const write of writes) write();
}
