// REST's types as TypeScript sees them in a browser: as JSON.
import type { ScalarName } from '../../../../schema/src/definition.js';
import type { RestField, RestType } from '../../../../schema/src/rest.js';
import { isKeyword } from '../identifiers.js';
import { docComment, indent, quote } from '../syntax.js';

const SCALARS: Record<ScalarName, [output: string, input?: string]> = {
  String: ['string'],
  Int: ['number'],
  Float: ['number'],
  Boolean: ['boolean'],
  DateTime: ['string', 'string | Date'],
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

/** What runtime/index.ts exports, and the globals that these types use. */
const TAKEN = new Set(['ApiError', 'ApiProvider', 'ApiProviderProps', 'Form', 'Blob', 'Date']);

/** No Prisma name has a `$`, so the stand-in is free. */
export function wireName(name: string): string {
  return TAKEN.has(name) || isKeyword(name) ? `${name}$` : name;
}

function member(field: RestField, isInput: boolean): string {
  const { name, required, nullable, list, description, deprecated } = field;
  const item = wireType(field, isInput);
  const type = list ? `${item.includes('|') ? `(${item})` : item}[]` : item;
  const doc = [description, deprecated && '@deprecated'].filter(Boolean).join('\n');
  return [
    ...docComment(doc),
    `${name}${required ? '' : '?'}: ${type}${nullable ? ' | null' : ''};`,
  ].join('\n');
}

function wireType({ type, upload }: Pick<RestField, 'type' | 'upload'>, isInput: boolean): string {
  // The hooks upload a file, and send its token.
  if (upload) return 'Blob | string';
  if (!Object.hasOwn(SCALARS, type)) return wireName(type);
  const [output, input = output] = SCALARS[type as ScalarName];
  return isInput ? input : output;
}
