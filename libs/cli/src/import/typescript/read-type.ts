// What a property's type means for a column.
import type * as t from '@babel/types';
import type { ScalarName } from '../../../../schema/src/definition.js';
import type { DraftEnum } from '../../draft/draft.js';
import { referenceName, type Declarations } from './declarations.js';
import { applied, argumentsOf, useKey } from './generics.js';
import type { Member, Shapes } from './members.js';

export type Meaning = { list?: boolean; nullable?: boolean; story?: string } & (
  | { kind: 'scalar'; type: ScalarName }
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
  /** The declarations that some property has as its type. */
  readonly used = new Set<string>();
  private readonly known = new Map<unknown, Meaning>();

  constructor(
    private readonly declarations: Declarations,
    private readonly shapes: Shapes,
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
        return this.intersection(node.types);
      case 'TSIndexedAccessType':
        return this.member(this.memberOf(node));
      case 'TSTypeReference':
        return this.reference(referenceName(node)!, argumentsOf(node));
      default:
        return json('has a structure that is not checked');
    }
  }

  private listOf(element: t.Node | undefined): Meaning {
    const item = this.read(element);
    // Generated types allow a null among related rows, though there never is one.
    if (item.kind === 'model' && !item.list) return { ...item, list: true, nullable: false };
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

  /** Of `User['id']`, or `Scalars['ID']['output']`. */
  private memberOf({ objectType, indexType }: t.TSIndexedAccessType): Member | undefined {
    const [key, second] = this.shapes.keysIn(indexType) ?? [];
    const owner =
      objectType.type === 'TSIndexedAccessType'
        ? this.memberOf(objectType)?.node.typeAnnotation?.typeAnnotation
        : objectType;
    if (!owner || key === undefined || second !== undefined) return undefined;
    return this.shapes.ofNode(owner)?.members.get(key);
  }

  private member(member: Member | undefined): Meaning {
    if (!member) return json('has a computed type');
    const { node, optional } = member;
    const meaning = this.once(node, () => this.read(node.typeAnnotation?.typeAnnotation));
    return { ...meaning, nullable: optional || meaning.nullable };
  }

  private intersection(types: t.TSType[]): Meaning {
    const branded = types.find(({ type }) => SCALARS.has(type));
    const meaning = this.read(branded ?? types[0]);
    return meaning.kind === 'model'
      ? {
          ...meaning,
          story: `is a relation to ${meaning.name}, and what & adds to that is left out.`,
        }
      : meaning;
  }

  private reference(name: string, given: t.TSType[]): Meaning {
    if (this.isModel(name)) return { kind: 'model', name };
    const [declaration] = this.declarations.get(name) ?? [];
    if (!declaration) {
      if (name === 'Array' || name === 'ReadonlyArray' || name === 'Set')
        return this.listOf(given[0]);
      if (name === 'Record' || name === 'Map') return json('has a structure that is not checked');
      const type = SCALARS.get(name);
      return type
        ? { kind: 'scalar', type }
        : json(`has the type ${name}, which is not among the files`);
    }
    this.used.add(name);
    return this.once(useKey(name, given), () => {
      const node = applied(declaration, given);
      const meaning =
        node.type === 'TSEnumDeclaration'
          ? enumValues(node)
          : node.type === 'TSTypeAliasDeclaration'
            ? this.read(node.typeAnnotation)
            : json(`has the type ${name}, which is no model`);
      if (meaning.kind === 'values' && given.length === 0)
        meaning.declared ??= { name, description: declaration.description, values: meaning.values };
      return meaning;
    });
  }

  private once(key: unknown, read: () => Meaning): Meaning {
    if (!this.known.has(key)) {
      this.known.set(key, json('contains itself'));
      this.known.set(key, read());
    }
    return { ...this.known.get(key)! };
  }
}

/** A member with text is stored as that text, and any other by its name. */
function enumValues({ id: { name }, members }: t.TSEnumDeclaration): Meaning {
  if (members.length === 0) return json('is an enum with no members');
  const values = members.map(({ id, initializer }) =>
    initializer?.type === 'StringLiteral'
      ? initializer.value
      : id.type === 'Identifier'
        ? id.name
        : id.value,
  );
  const isText = members.every(({ initializer }) => initializer?.type === 'StringLiteral');
  return {
    kind: 'values',
    values: [...new Set(values)],
    story: isText ? undefined : `holds the names of the members of ${name}, and not their numbers.`,
  };
}
