import type { ApiController, RestApi } from '../api/api-model.js';
import type { Parameter } from './declarations.js';
import { METADATA_MODULE } from './layout.js';
import { library, type Import, type SourceFile } from './source-file.js';
import { literal, quote } from './syntax.js';
import type { Scope } from './type-expressions.js';

export const REST_MODULE = './rest-metadata';
export const UPLOAD_CONTROLLER: Import = { module: REST_MODULE, name: 'UploadTicketController' };

export function printRestMetadata({ file }: Scope, { definition }: RestApi): void {
  const api = file.value({ module: METADATA_MODULE, name: 'api' });
  file.addConstant({
    name: 'rest',
    type: file.type(library('RestRuntime')),
    value: file.runs ? `${file.use('defineRest')}(${api}, ${literal(definition)})` : '',
  });
  if (definition.uploadPath === undefined) return;

  file.addClass({
    name: UPLOAD_CONTROLLER.name,
    decorators: [`${file.use('RestController')}(rest.uploads)`],
    members: [
      {
        name: 'create',
        decorators: [`${file.use('UploadRoute')}(rest.uploads)`],
        type: 'Promise<object>',
        method: { parameters: parameters(file), body: `return rest.uploads.run(${INVOCATION});` },
      },
    ],
  });
}

const INVOCATION = '{ controller: this, context, args }';

/** The controllers of one model. Each method is one call into the runtime. */
export function printControllers({ file, layout }: Scope, controllers: ApiController[]): void {
  if (file.runs) {
    const rest = file.value({ module: REST_MODULE, name: 'rest' });
    file.add(`const model = ${rest}.resource(${quote(controllers[0]!.owner)});`);
  }
  for (const controller of controllers) {
    file.addClass({
      name: layout.importOf(controller).name,
      decorators: [`${file.use('RestController')}(model)`],
      members: controller.routes.map((route) => ({
        name: route,
        decorators: [`${file.use('RestRoute')}(model, ${quote(route)})`],
        type: `Promise<Record<string, unknown>${route === 'findMany' ? '[]' : ''}>`,
        method: {
          parameters: parameters(file),
          body: `return model.run(${quote(route)}, ${INVOCATION});`,
        },
      })),
    });
  }
}

function parameters(file: SourceFile): Parameter[] {
  return [
    { name: 'context', type: 'object' },
    { name: 'args', type: file.type(library('RestArgs')) },
  ];
}
