// What a property's type means for a column.
import type * as t from '@babel/types';
import type { ScalarName } from '../../../../runtime/src/metadata/definition.js';
import type { DraftEnum } from '../../draft/draft.js';
import { referenceName, type Declarations } from './declarations.js';

export type Meaning = { list?: boolean; nullable?: boolean } & (
  | { kind: 'scalar'; type: ScalarName; story?: string }
  | { kind: 'values'; values: string[]; declared?: DraftEnum }
  | { kind: 'model'; name: string }
);

const SCALARS = new Map<string | undefined, ScalarName>([
  ['TSStringKeyword', 'String'],
  ['TSTemplateLiteralType', 'String'],
  ['TemplateLiteral', 'String'],
  ['TSNumberKeyword', 'Float'],
  ['NumericLiteral', 'Float'],
  ['UnaryExpression', 'Float'],
  ['TSBooleanKeyword', 'Boolean'],
  ['BooleanLiteral', 'Boolean'],
  ['TSBigIntKeyword', 'BigInt'],
  ['Date', 'DateTime'],
  ['Decimal', 'Decimal'],
  ['Buffer', 'Bytes'],
  ['Uint8Array', 'Bytes'],
]);

const json = (reason: string): Meaning => ({
  kind: 'scalar',
  type: 'Json',
  story: `${reason}, so it is Json.`,
});

export class TypeReader {
  private readonly named = new Map<string, Meaning>();

  constructor(
    private readonly declarations: Declarations,
    private readonly isModel: (name: string) => boolean,
  ) {}

  read(node: t.Node | undefined): Meaning {
    if (!node) return json('has no type');
    const scalar = SCALARS.get(node.type === 'TSLiteralType' ? node.literal.type : node.type);
    if (scalar) {
      const story =
        node.type === 'TSLiteralType' && scalar !== 'Boolean'
          ? 'only plain text can be an enum, so any value of its type is accepted.'
          : undefined;
      return { kind: 'scalar', type: scalar, story };
    }
    switch (node.type) {
      case 'TSLiteralType':
        return node.literal.type === 'StringLiteral'
          ? { kind: 'values', values: [node.literal.value] }
          : json('is a literal');
      case 'TSParenthesizedType':
        return this.read(node.typeAnnotation);
      case 'TSTypeOperator':
        return node.operator === 'readonly'
          ? this.read(node.typeAnnotation)
          : json('has a computed type');
      case 'TSArrayType':
        return this.listOf(node.elementType);
      case 'TSUnionType':
        return this.union(node.types);
      case 'TSIntersectionType':
        return this.read(node.types.find(({ type }) => SCALARS.has(type)) ?? node.types[0]);
      case 'TSTypeReference':
        return this.reference(referenceName(node)!, node.typeParameters?.params[0]);
      default:
        return json('has a structure that is not checked');
    }
  }

  private listOf(element: t.Node | undefined): Meaning {
    const item = this.read(element);
    if (item.list || item.nullable) return json('is a list of lists, or has nulls in it');
    return item.kind === 'scalar' && item.type === 'Json' ? item : { ...item, list: true };
  }

  private union(types: t.TSType[]): Meaning {
    const present = types.filter(
      ({ type }) => type !== 'TSNullKeyword' && type !== 'TSUndefinedKeyword',
    );
    const parts = present.map((type) => this.read(type));
    const nullable = present.length < types.length || parts.some((part) => part.nullable);
    const [first] = parts;
    if (first && parts.length === 1) return { ...first, nullable };
    if (first && parts.every((part) => part.kind === 'values' && !part.list))
      return {
        kind: 'values',
        values: [...new Set(parts.flatMap((part) => (part as { values: string[] }).values))],
        nullable,
      };
    const scalars = new Set(
      parts.map((part) =>
        part.list || part.kind === 'model' ? 'Json' : part.kind === 'values' ? 'String' : part.type,
      ),
    );
    const [type] = scalars;
    if (!type || type === 'Json' || scalars.size > 1) return { ...json('is a union'), nullable };
    return { ...(parts.find((part) => part.kind === 'scalar') as Meaning), nullable };
  }

  private reference(name: string, argument: t.Node | undefined): Meaning {
    if (this.isModel(name)) return { kind: 'model', name };
    const [declaration] = this.declarations.get(name) ?? [];
    if (!declaration) {
      if (name === 'Array' || name === 'ReadonlyArray' || name === 'Set')
        return this.listOf(argument);
      const type = SCALARS.get(name);
      return type
        ? { kind: 'scalar', type }
        : json(`has the type ${name}, which is not among the files`);
    }
    const { node, description } = declaration;
    if (!this.named.has(name)) {
      this.named.set(name, json('contains itself'));
      const meaning =
        node.type === 'TSEnumDeclaration'
          ? enumValues(node)
          : node.type === 'TSTypeAliasDeclaration' && !node.typeParameters
            ? this.read(node.typeAnnotation)
            : json(`has the type ${name}, which is no model`);
      if (meaning.kind === 'values')
        meaning.declared ??= { name, description, values: meaning.values };
      this.named.set(name, meaning);
    }
    return { ...this.named.get(name)! };
  }
}

/** A member with text is stored as that text, and any other by its name. */
function enumValues({ members }: t.TSEnumDeclaration): Meaning {
  const values = members.map(({ id, initializer }) =>
    initializer?.type === 'StringLiteral'
      ? initializer.value
      : id.type === 'Identifier'
        ? id.name
        : id.value,
  );
  return values.length > 0
    ? { kind: 'values', values: [...new Set(values)] }
    : json('is an enum with no members');
}
