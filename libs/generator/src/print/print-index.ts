import { hasUploads } from '../annotations/uploads.js';
import type { Api, ApiResolver } from '../api/api-model.js';
import { METADATA_MODULE, type Printed } from './layout.js';
import { UPLOAD_CONTROLLER } from './print-rest.js';
import { library, type Import } from './source-file.js';
import { bracket } from './syntax.js';
import { prismaNamespace, type Scope } from './type-expressions.js';

const BUILT_INS = [
  'AffectedRowsOutput',
  'JsonNullValueFilter',
  'NullsOrder',
  'QueryMode',
  'SortOrder',
  'SortOrderInput',
] as const;

/** The entry point: every class under its real name, and the arrays of resolvers. */
export function printIndex(scope: Scope, { datamodel, types, resolvers, rest }: Api): void {
  const { file, layout } = scope;
  const hasNodes = scope.settings.extras.includes('node');
  const uploads = hasUploads(datamodel) ? (['UploadTicket', 'UploadTicketResolver'] as const) : [];
  const uploadControllers = rest?.definition.uploadPath ? [UPLOAD_CONTROLLER] : [];
  const items: (Printed & { aliases?: string[] })[] = [
    ...types,
    ...resolvers,
    ...(rest?.controllers ?? []),
  ];
  const modules = [...new Set(items.map((item) => layout.importOf(item).module))].sort();
  const named = [
    ...[
      ...BUILT_INS,
      ...(scope.settings.extras.includes('connections') ? (['PageInfo'] as const) : []),
      ...(scope.settings.extras.includes('simple') ? (['ListMetadata'] as const) : []),
      ...(datamodel.models.some(({ notes }) => notes.softDelete) ? (['DeletedRows'] as const) : []),
      ...uploads,
    ].map((name) => ({ source: library(name), name })),
    ...uploadControllers.map((source) => ({ source, name: source.name })),
    ...(hasNodes
      ? [
          { source: library('NodeInterface'), name: 'Node' },
          { source: library('RelayNodeResolver'), name: 'NodeResolver' },
        ]
      : []),
    ...items.flatMap((item) => {
      const source = layout.importOf(item);
      const names = [item.name, ...(item.aliases ?? [])].filter((name) => name !== source.name);
      return names.map((name) => ({ source, name }));
    }),
  ];

  if (file.dialect === 'cjs') {
    // Node finds the names of a CommonJS module by reading it, and knows exactly this form.
    const spreads = modules.map((module) => `...require(${file.specifier(module)})`);
    file.add(`${bracket('module.exports = {', spreads, '}')};\nexports = module.exports;`);
  } else {
    file.add(modules.map((module) => `export * from ${file.specifier(module)};`).join('\n'));
  }
  // A model such as SortOrder takes its name from ours, which comes before it.
  const sources = new Map(named.map(({ name, source }) => [name, source]));
  file.add([...sources].map(([name, source]) => namedExport(scope, source, name)).join('\n'));

  const withRole = (role: ApiResolver['role']): string[] =>
    resolvers.filter((item) => item.role === role).map((item) => file.value(layout.importOf(item)));
  const extras = [
    ...withRole('extra'),
    ...(hasNodes ? [file.use('RelayNodeResolver')] : []),
    ...(uploads.length > 0 ? [file.use('UploadTicketResolver')] : []),
  ];
  const addList = (name: string, doc: string, members: string[]): void =>
    file.addConstant({
      name,
      doc,
      type: '(new () => object)[]',
      value: bracket('[', members, ']', 56),
    });
  addList('crudResolvers', 'The queries and mutations of every model.', withRole('crud'));
  addList('relationResolvers', 'The relation fields of every model.', withRole('relations'));
  addList('resolvers', 'The whole API, with each operation once.', [
    '...crudResolvers',
    '...relationResolvers',
    ...extras,
  ]);
  if (scope.settings.extras.includes('simple')) {
    addList(
      'simpleResolvers',
      'The API in the simple grammar, to register in place of `resolvers`.',
      [...withRole('simple'), '...relationResolvers', ...extras],
    );
  }
  if (rest) {
    const whole = rest.controllers
      .filter(({ isWhole }) => isWhole)
      .map((item) => layout.importOf(item));
    addList(
      'controllers',
      'The REST routes of every model.',
      [...whole, ...uploadControllers].map((source) => file.value(source)),
    );
  }
  printToPrismaArgs(scope);
}

function namedExport({ file }: Scope, source: Import, name: string): string {
  const from = file.specifier(source.module);
  if (file.dialect === 'cjs') return `exports.${name} = require(${from}).${source.name};`;
  return `export { ${source.name}${name === source.name ? '' : ` as ${name}`} } from ${from};`;
}

function printToPrismaArgs(scope: Scope): void {
  const { file } = scope;
  const prisma = prismaNamespace(scope);
  file.addConstant({
    name: 'toPrismaArgs',
    doc: "Checks generated arguments and gives them Prisma's names, for a custom resolver.",
    type: `${file.type(library('ArgumentTranslator'))}${prisma ? `<${prisma}.TypeMap>` : ''}`,
    value: `${file.value({ module: METADATA_MODULE, name: 'api' })}.translator()`,
  });
}
