// GraphQL definitions, without the types that are no entities.
import {
  Kind,
  OperationTypeNode,
  type DefinitionNode,
  type FieldDefinitionNode,
  type ObjectTypeDefinitionNode,
  type ObjectTypeExtensionNode,
  type TypeNode,
} from 'graphql';
import type { Notes } from '../../draft/notes.js';
import { LeftOut, type Unwrapped } from './left-out.js';
import type { Outline } from './outline.js';

type ObjectNode = ObjectTypeDefinitionNode | ObjectTypeExtensionNode;
export type Roots = Map<string, OperationTypeNode>;

export function isObjectNode(node: DefinitionNode): node is ObjectNode {
  return node.kind === Kind.OBJECT_TYPE_DEFINITION || node.kind === Kind.OBJECT_TYPE_EXTENSION;
}

export function unwrap(type: TypeNode): { named: string; depth: number } {
  if (type.kind === Kind.NAMED_TYPE) return { named: type.name.value, depth: 0 };
  const { named, depth } = unwrap(type.type);
  return { named, depth: depth + (type.kind === Kind.LIST_TYPE ? 1 : 0) };
}

/** Gives what each definition becomes: nothing, or itself with no field of a type that is left out. */
export function keepEntities(
  nodes: DefinitionNode[],
  roots: Roots,
  notes: Notes,
): (node: DefinitionNode) => DefinitionNode | undefined {
  const outlines = outlinesOf(nodes, roots);
  const leftOut = new LeftOut([...outlines.values()], notes);
  const changes = new Map(
    [...outlines.values()]
      .filter((type) => type.kind === 'object' && !leftOut.has(type))
      .map((type) => [type.name, leftOut.changesTo(type)]),
  );
  return (node) => {
    if (!isObjectNode(node) || roots.has(node.name.value)) return node;
    const own = changes.get(node.name.value);
    const fields = node.fields?.flatMap((field) => {
      const inner = own?.get(field.name.value);
      return inner ? retyped(field, inner) : own?.has(field.name.value) ? [] : field;
    });
    return own && { ...node, fields };
  };
}

/** The arguments of a connection go with it. */
function retyped(field: FieldDefinitionNode, { type, list }: Unwrapped): FieldDefinitionNode {
  const named = { kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value: type.name } } as const;
  return { ...field, arguments: [], type: list ? { kind: Kind.LIST_TYPE, type: named } : named };
}

function outlinesOf(nodes: DefinitionNode[], roots: Roots): Map<string, Outline> {
  const outlines = new Map<string, Outline>();
  const outline = (name: string, kind?: Outline['kind']): Outline => {
    const type = outlines.get(name) ?? { name, kind: 'scalar', fields: [], uses: new Set() };
    // A name that is defined as an object and as something else is read as the object.
    if (kind && type.kind !== 'object' && !roots.has(name)) type.kind = kind;
    outlines.set(name, type);
    return type;
  };
  const addChoice = (abstract: string, name: string): void => {
    const type = outline(abstract, 'abstract');
    if (type.kind === 'abstract') type.fields.push({ name, list: false, type: outline(name) });
  };

  for (const node of nodes.filter(isObjectNode)) outline(node.name.value, 'object');
  for (const node of nodes) {
    if (node.kind === Kind.UNION_TYPE_DEFINITION || node.kind === Kind.UNION_TYPE_EXTENSION)
      for (const { name } of node.types ?? []) addChoice(node.name.value, name.value);
    if (node.kind === Kind.INTERFACE_TYPE_DEFINITION) outline(node.name.value, 'abstract');
    if (!isObjectNode(node)) continue;

    const own = outline(node.name.value);
    const operation = roots.get(own.name);
    for (const { name } of node.interfaces ?? []) addChoice(name.value, own.name);
    own.declaresKey ||= node.directives?.some(({ name }) => name.value === 'key');
    for (const field of node.fields ?? []) {
      const { named, depth } = unwrap(field.type);
      const type = outline(named);
      own.declaresKey ||= field.directives?.some(({ name }) => name.value === 'id');
      if (!operation) own.fields.push({ name: field.name.value, list: depth > 0, type });
      // Federation's `_service` answers the gateway, and reads no rows.
      else if (field.name.value === '_service') type.uses.add('write');
      else if (!roots.has(named))
        type.uses.add(operation === OperationTypeNode.MUTATION ? 'write' : 'read');
    }
  }
  return outlines;
}
