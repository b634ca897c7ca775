// REST's types as TypeScript sees them in a browser: as JSON.
import type { ScalarName } from '../../../../schema/src/definition.js';
import type { RestField, RestType } from '../../../../schema/src/rest.js';
import { isKeyword } from '../identifiers.js';
import { docComment, indent, quote } from '../syntax.js';

// A model may be called Date or Blob, so those are reached through `globalThis`.
const SCALARS: Record<ScalarName, [output: string, input?: string]> = {
  String: ['string'],
  Int: ['number'],
  Float: ['number'],
  Boolean: ['boolean'],
  DateTime: ['string', 'string | globalThis.Date'],
  BigInt: ['string', 'string | number'],
  Decimal: ['string', 'string | number'],
  Bytes: ['string'],
  Json: ['unknown'],
};

export function printWireTypes(types: RestType[]): string {
  return types
    .map(({ name, kind, description, fields = [], values }) => {
      const members = fields.map((field) => indent(member(field, kind === 'input')));
      const declaration = values
        ? `export type ${wireName(name)} = ${values.map((value) => quote(value.name)).join(' | ')};`
        : `export interface ${wireName(name)} {\n${members.join('\n')}\n}`;
      return [...docComment(description), declaration].join('\n');
    })
    .join('\n\n');
}

/** What runtime/index.ts exports. */
const TAKEN = new Set(['ApiError', 'ApiForm', 'ApiProvider', 'ApiProviderProps']);

/** No Prisma name has a `$`, so the stand-in is free. */
export function wireName(name: string): string {
  return TAKEN.has(name) || isKeyword(name) ? `${name}$` : name;
}

function member(field: RestField, isInput: boolean): string {
  const { name, required, nullable, list, description, deprecated } = field;
  const item = wireType(field, isInput);
  const array = `${isInput ? 'readonly ' : ''}${item.includes('|') ? `(${item})` : item}[]`;
  const mayBeLeftOut = isInput && !required;
  const types = [
    list ? array : item,
    nullable && 'null',
    mayBeLeftOut && 'undefined',
    // To the compiler, an object that leaves out `valueOf` has the one that it inherits.
    mayBeLeftOut && name in Object.prototype && `globalThis.Object[${quote(name)}]`,
  ];
  const doc = [description, deprecated && '@deprecated'].filter(Boolean).join('\n');
  return [
    ...docComment(doc),
    `${name}${required ? '' : '?'}: ${types.filter(Boolean).join(' | ')};`,
  ].join('\n');
}

function wireType({ type, upload }: RestField, isInput: boolean): string {
  // The hooks upload a file, and send its token.
  if (upload) return 'globalThis.Blob | string';
  if (!Object.hasOwn(SCALARS, type)) return wireName(type);
  const [output, input = output] = SCALARS[type as ScalarName];
  return isInput ? input : output;
}
