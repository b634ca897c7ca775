// The properties of an object type, with those that it inherits.
import type * as t from '@babel/types';
import { referenceName, type Declarations } from './declarations.js';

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
  of(name: string): Shape | undefined {
    if (!this.known.has(name)) {
      this.known.set(name, undefined);
      const parts = (this.declarations.get(name) ?? []).flatMap(
        ({ node }): (Shape | undefined)[] => {
          if (node.type === 'TSTypeAliasDeclaration') return [this.ofNode(node.typeAnnotation)];
          if (node.type === 'TSEnumDeclaration') return [];
          return [
            ...(node.extends ?? []).map((base) => this.ofNode(base) ?? unknownBase(base)),
            own(node.body.body),
          ];
        },
      );
      this.known.set(
        name,
        parts.length > 0 && !parts.includes(undefined) ? merged(parts as Shape[]) : undefined,
      );
    }
    return this.known.get(name);
  }

  private ofNode(node: t.Node): Shape | undefined {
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
    const declared = this.of(name);
    if (declared) return merged([declared, { ...emptyShape(), bases: new Set([name]) }]);
    const [first, second] = (node as t.TSTypeReference).typeParameters?.params ?? [];
    const inner = first && this.ofNode(first);
    return inner && mapped(name, inner, literalsIn(second));
  }
}

function literalsIn(node: t.Node | undefined): string[] {
  if (node?.type === 'TSUnionType') return node.types.flatMap(literalsIn);
  return node?.type === 'TSLiteralType' && node.literal.type === 'StringLiteral'
    ? [node.literal.value]
    : [];
}

/** TypeScript's own mapped types. */
function mapped(name: string, shape: Shape, keys: string[]): Shape | undefined {
  if (!['Pick', 'Omit', 'Partial', 'Required', 'Readonly'].includes(name)) return undefined;
  const members = [...shape.members]
    .filter(([key]) =>
      name === 'Pick' ? keys.includes(key) : name !== 'Omit' || !keys.includes(key),
    )
    .map(
      ([key, { node, optional }]) =>
        [key, { node, optional: name === 'Partial' || (optional && name !== 'Required') }] as const,
    );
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
