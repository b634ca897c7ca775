// The properties of an object type, with those that it inherits.
import type * as t from '@babel/types';
import { referenceName, type Declarations } from './declarations.js';
import { applied, argumentsOf, useKey } from './generics.js';

export interface Member {
  node: t.TSPropertySignature;
  optional: boolean;
}

export interface Shape {
  members: Map<string, Member>;
  /** The declared types that it takes properties from. */
  bases: Set<string>;
  /** What it has that is no property, or that could not be found. */
  leftOut: Set<string>;
}

const emptyShape = (): Shape => ({ members: new Map(), bases: new Set(), leftOut: new Set() });

export class Shapes {
  private readonly known = new Map<string, Shape | undefined>();

  constructor(private readonly declarations: Declarations) {}

  /** Nothing, if the name is not that of an object type. */
  of(name: string, given: t.TSType[] = []): Shape | undefined {
    const key = useKey(name, given);
    if (!this.known.has(key)) {
      this.known.set(key, undefined);
      const parts = (this.declarations.get(name) ?? []).flatMap(
        (declaration): (Shape | undefined)[] => {
          const node = applied(declaration, given);
          if (node.type === 'TSTypeAliasDeclaration') return [this.ofNode(node.typeAnnotation)];
          if (node.type === 'TSEnumDeclaration') return [];
          return [
            ...(node.extends ?? []).map((base) => this.ofNode(base) ?? unknownBase(base)),
            own(node.body.body),
          ];
        },
      );
      this.known.set(
        key,
        parts.length > 0 && !parts.includes(undefined) ? merged(parts as Shape[]) : undefined,
      );
    }
    return this.known.get(key);
  }

  /** The names that a type such as `'a' | 'b'` or `keyof A` stands for, if they can be told. */
  keysIn(node: t.Node | undefined): string[] | undefined {
    if (node?.type === 'TSLiteralType' && 'value' in node.literal)
      return [String(node.literal.value)];
    if (node?.type === 'TSUnionType') {
      const parts = node.types.map((part) => this.keysIn(part));
      return parts.includes(undefined) ? undefined : (parts as string[][]).flat();
    }
    if (node?.type === 'TSTypeOperator' && node.operator === 'keyof') {
      const shape = this.ofNode(node.typeAnnotation);
      return shape && [...shape.members.keys()];
    }
    const alias = node && this.declarations.get(referenceName(node) ?? '')?.[0]!.node;
    return alias?.type === 'TSTypeAliasDeclaration' ? this.keysIn(alias.typeAnnotation) : undefined;
  }

  ofNode(node: t.Node): Shape | undefined {
    if (node.type === 'TSTypeLiteral') return own(node.members);
    if (node.type === 'TSParenthesizedType') return this.ofNode(node.typeAnnotation);
    if (node.type === 'TSIntersectionType') {
      const parts = node.types.map((part) => this.ofNode(part));
      // A branded string is an intersection too.
      const isPrimitive = node.types.some(({ type }) => type.endsWith('Keyword'));
      return isPrimitive
        ? undefined
        : merged(parts.map((part, index) => part ?? unknownBase(node.types[index]!)));
    }
    const name = referenceName(node);
    if (name === undefined) return undefined;
    const declared = this.of(name, argumentsOf(node));
    if (declared) return merged([declared, { ...emptyShape(), bases: new Set([name]) }]);
    const [first, second] = argumentsOf(node);
    const inner = first && this.ofNode(first);
    const keys = second ? this.keysIn(second) : [];
    return inner && keys && mapped(name, inner, keys);
  }
}

/** TypeScript's own mapped types. */
function mapped(name: string, shape: Shape, keys: string[]): Shape | undefined {
  if (!['Pick', 'Omit', 'Partial', 'Required', 'Readonly'].includes(name)) return undefined;
  const members = [...shape.members]
    .filter(([key]) =>
      name === 'Pick' ? keys.includes(key) : name !== 'Omit' || !keys.includes(key),
    )
    .map(([key, { node, optional }]): [string, Member] => [
      key,
      {
        node: name === 'Readonly' ? { ...node, readonly: true } : node,
        optional: name === 'Partial' || (optional && name !== 'Required'),
      },
    ]);
  return { ...shape, members: new Map(members) };
}

function unknownBase(node: t.Node): Shape {
  return {
    ...emptyShape(),
    leftOut: new Set([`what it inherits from ${referenceName(node) ?? 'another type'}`]),
  };
}

function own(elements: t.TSTypeElement[]): Shape {
  const shape = emptyShape();
  for (const node of elements) {
    const key = 'key' in node && !node.computed ? node.key : undefined;
    const name =
      key?.type === 'Identifier' ? key.name : key && 'value' in key ? String(key.value) : undefined;
    const isValue =
      node.type === 'TSPropertySignature' &&
      node.typeAnnotation?.typeAnnotation.type !== 'TSFunctionType';
    if (isValue && name !== undefined)
      shape.members.set(name, { node, optional: node.optional === true });
    else
      shape.leftOut.add(name === undefined ? 'a member with no plain name' : `the method ${name}`);
  }
  return shape;
}

function merged(parts: Shape[]): Shape {
  return {
    members: new Map(parts.flatMap(({ members }) => [...members])),
    bases: new Set(parts.flatMap(({ bases }) => [...bases])),
    leftOut: new Set(parts.flatMap(({ leftOut }) => [...leftOut])),
  };
}
