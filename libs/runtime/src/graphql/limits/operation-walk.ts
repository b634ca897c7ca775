import {
  getArgumentValues,
  getNamedType,
  isInterfaceType,
  isObjectType,
  Kind,
  type ArgumentNode,
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type SelectionNode,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import type { PlainObject } from '../../../../schema/src/objects.js';
import { checkedTake, notNegative } from '../../query/page.js';
import { notesOf, type AnyField } from '../field-notes.js';
import type { GeneratedFields } from '../lookahead/generated-fields.js';
import { MAX_RELATIONS } from '../lookahead/planner.js';
import { isIncluded } from '../selected-fields.js';
import { checkPage, PAGE_ARGUMENTS } from '../simple/page.js';
import { checkInput } from '../../wire/check-input.js';
import { isGeneratedCost, rowsOf } from './cost.js';
import { InputCount, type InputSize } from '../../wire/input-count.js';
import type { Limits } from '../../wire/limits.js';

const SIZE_ARGUMENTS = ['take', 'skip', 'first', 'last'];
const CONNECTION_PARTS = ['edges', 'node', 'nodes'];

const isLiteral = ({ value }: ArgumentNode): boolean => value.kind === Kind.INT;
const isVariable = ({ value }: ArgumentNode): boolean => value.kind === Kind.VARIABLE;

/** Of a selection under one row. The reads are of input values, which are read anew for each row above their field. */
interface Extent {
  depth: number;
  relations: number;
  /** If it is read ahead. Only GraphQL then reads again, and only what is written in the document. */
  readsAhead: number;
  /** If its fields are resolved row by row, where each call parses its filter. */
  readsByRow: number;
}

const NOTHING: Readonly<Extent> = { depth: 0, relations: 0, readsAhead: 0, readsByRow: 0 };

type Measure = Extent & { inputs: InputSize };

/** Measures an operation and checks its arguments on the way, visiting a fragment only once. */
export class OperationWalk {
  /** The page sizes that are given by variables. */
  sizes = '';
  /** By another variable, or by a cost function of the app's, which may look at the context. */
  costMayVary = false;
  private readonly fragments = new Map<string, Measure>();
  private readonly count: InputCount;

  constructor(
    private readonly info: GraphQLResolveInfo,
    private readonly generated: GeneratedFields,
    limits: Limits,
    batch: InputCount | undefined,
  ) {
    this.count = batch ?? new InputCount(limits);
  }

  run(): { depth: number; reads: number; inputs: InputSize } {
    const { operation, parentType } = this.info;
    const whole = this.measure(operation.selectionSet, parentType);
    const reads = whole.relations > MAX_RELATIONS ? whole.readsByRow : whole.readsAhead;
    return { depth: whole.depth, reads, inputs: whole.inputs };
  }

  private measure(selectionSet: SelectionSetNode, type: GraphQLNamedType | undefined): Measure {
    const { count } = this;
    const { values, conditions } = count;
    const extent = this.extent(selectionSet, type);
    const inputs = { values: count.values - values, conditions: count.conditions - conditions };
    return { ...extent, inputs };
  }

  private extent(
    selectionSet: SelectionSetNode | undefined,
    type: GraphQLNamedType | undefined,
  ): Extent {
    const whole = { ...NOTHING };
    for (const node of selectionSet?.selections ?? []) {
      this.costMayVary ||=
        node.directives?.some((item) => item.arguments?.some(isVariable)) ?? false;
      if (!isIncluded(node, this.info)) continue;
      const { depth, relations, readsAhead, readsByRow } = this.extentOf(node, type);
      whole.depth = Math.max(whole.depth, depth);
      whole.relations += relations;
      whole.readsAhead += readsAhead;
      whole.readsByRow += readsByRow;
    }
    return whole;
  }

  private extentOf(node: SelectionNode, type: GraphQLNamedType | undefined): Extent {
    if (node.kind === Kind.INLINE_FRAGMENT) {
      const condition = node.typeCondition?.name.value;
      return this.extent(node.selectionSet, condition ? this.typeNamed(condition) : type);
    }
    const name = node.name.value;
    if (node.kind === Kind.FRAGMENT_SPREAD) return this.spread(name);
    const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[name] : undefined;
    // Introspection is deep by nature, and reads no rows.
    return field
      ? this.extentOfField(field, node, type === this.info.parentType)
      : { ...NOTHING, depth: 1 };
  }

  private extentOfField(field: AnyField, node: FieldNode, isRoot: boolean): Extent {
    const { complexity } = field.extensions;
    this.costMayVary ||= typeof complexity === 'function' && !isGeneratedCost(complexity);
    const given = node.arguments ?? [];
    const { values, conditions } = this.count;
    const args = given.length > 0 ? this.checkArguments(field, node) : {};
    const literals = literalsIn(given);
    const parsed = this.count.conditions > conditions ? this.count.values - values : literals;

    const inner = this.extent(node.selectionSet, getNamedType(field.type));
    const rows = inner.readsByRow > 0 ? rowsOf(complexity, args) : 0;
    const readsByRow = parsed + rows * inner.readsByRow;
    const kind = this.generated.get(field)?.kind;
    const isAhead = isRoot || kind !== undefined || CONNECTION_PARTS.includes(field.name);
    return {
      depth: 1 + inner.depth,
      relations:
        inner.relations + (kind === 'rows' || kind === 'count' || kind === 'aggregate' ? 1 : 0),
      readsAhead: isAhead ? literals + rows * inner.readsAhead : readsByRow,
      readsByRow,
    };
  }

  private spread(name: string): Extent {
    let measure = this.fragments.get(name);
    if (measure) this.count.add(measure.inputs);
    else {
      const { selectionSet, typeCondition } = this.info.fragments[name]!;
      measure = this.measure(selectionSet, this.typeNamed(typeCondition.name.value));
      this.fragments.set(name, measure);
    }
    return measure;
  }

  private typeNamed(name: string): GraphQLNamedType | undefined {
    return this.info.schema.getType(name) ?? undefined;
  }

  private checkArguments(field: AnyField, node: FieldNode): PlainObject {
    const args = getArgumentValues(field, node, this.info.variableValues);
    for (const item of node.arguments!) {
      const name = item.name.value;
      const size = args[name];
      if (
        name === 'representations' ||
        (typeof size === 'object' && size && SIZE_ARGUMENTS.includes(name))
      )
        this.costMayVary = true;
      else if (SIZE_ARGUMENTS.includes(name) && !isLiteral(item))
        this.sizes += `${JSON.stringify(size)},`;
    }
    for (const { name, type } of field.args) {
      if (Object.hasOwn(args, name))
        checkInput(args[name], type, `${field.name}(${name})`, this.count, name === 'orderBy');
    }

    this.costMayVary ||= field.args.some(({ name }) => name === 'perPage');
    const { maxTake, impliedConditions } = notesOf(field);
    if (maxTake !== undefined) checkSizes(field, node, args, maxTake);
    if (impliedConditions) this.count.addConditions(impliedConditions(args));
    return args;
  }
}

function checkSizes(field: AnyField, node: FieldNode, args: PlainObject, maxTake: number): void {
  for (const name of ['take', 'first', 'last']) {
    const size = args[name];
    if (typeof size === 'number') checkedTake(size, maxTake, `${field.name}(${name})`);
  }
  if (args.skip != null) notNegative(args.skip, `${field.name}(skip)`);
  if (node.arguments!.some(({ name }) => PAGE_ARGUMENTS.includes(name.value)))
    checkPage(args, maxTake, (name) => `${field.name}(${name})`);
}

function literalsIn(fields: readonly { value: ValueNode }[]): number {
  return fields.reduce((sum, { value }) => sum + literalsOf(value), 0);
}

function literalsOf(node: ValueNode): number {
  if (node.kind === Kind.OBJECT) return 1 + literalsIn(node.fields);
  if (node.kind !== Kind.LIST) return 1;
  return node.values.reduce((sum, value) => sum + literalsOf(value), 1);
}
