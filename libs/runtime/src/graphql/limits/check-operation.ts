import {
  getArgumentValues,
  getNamedType,
  GraphQLError,
  isInterfaceType,
  isObjectType,
  Kind,
  TypeInfo,
  ValidationContext,
  type ArgumentNode,
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import {
  createComplexityRule,
  fieldExtensionsEstimator,
  simpleEstimator,
} from 'graphql-query-complexity';
import { checkedTake, notNegative } from '../../query/page.js';
import { RequestError } from '../../query/request-error.js';
import { notesOf, type AnyField } from '../field-notes.js';
import { isIncluded } from '../selected-fields.js';
import { checkPage, PAGE_ARGUMENTS } from '../simple/page.js';
import { checkInput } from './check-input.js';
import { isGeneratedCost } from './cost.js';
import type { Limits } from './limits.js';

/** Selections, with fragments spread out. It bounds the time that working out a cost takes. */
const MAX_NODES = 10_000;
const ESTIMATORS = [fieldExtensionsEstimator(), simpleEstimator({ defaultComplexity: 1 })];

const SIZE_ARGUMENTS = ['take', 'skip', 'first', 'last'];

const isLiteral = ({ value }: ArgumentNode): boolean => value.kind === Kind.INT;
const isVariable = ({ value }: ArgumentNode): boolean => value.kind === Kind.VARIABLE;

/** Refuses an operation that is past a limit. It looks at all of it, with its variables. */
export class OperationChecker {
  /** The cost of each operation, where nothing but its text decides that. */
  private readonly costs = new WeakMap<object, number>();
  /** The last cost of one that has page sizes in variables, with those sizes. */
  private readonly lastCosts = new WeakMap<object, { sizes: string; cost: number }>();

  constructor(private readonly limits: Limits) {}

  check(info: GraphQLResolveInfo, context: object, maxComplexity: number): void {
    // Variables are checked each time, even where they do not change the cost.
    const known = info.operation.variableDefinitions?.length
      ? undefined
      : this.costs.get(info.operation);
    const cost = known ?? this.measure(info, context, maxComplexity);
    if (cost > maxComplexity) {
      const message =
        `The operation costs ${cost}, and the maximum is ${maxComplexity} (maxComplexity). ` +
        'Ask for fewer rows with take, or for fewer fields.';
      throw new RequestError('QUERY_TOO_COMPLEX', message, { cost, maximum: maxComplexity });
    }
  }

  private measure(info: GraphQLResolveInfo, context: object, maxComplexity: number): number {
    const { maxDepth } = this.limits;
    const walk = new OperationWalk(info, this.limits);
    const depth = walk.depth(info.operation.selectionSet, info.parentType);
    if (depth > maxDepth) {
      const message = `The operation is ${depth} fields deep, and the maximum is ${maxDepth} (maxDepth).`;
      throw new RequestError('QUERY_TOO_COMPLEX', message, { depth, maximum: maxDepth });
    }
    if (maxComplexity === Infinity) return 0;
    if (walk.costMayVary) return operationCost(info, context);

    const { sizes } = walk;
    if (sizes) {
      const last = this.lastCosts.get(info.operation);
      const cost = last?.sizes === sizes ? last.cost : operationCost(info, context);
      this.lastCosts.set(info.operation, { sizes, cost });
      return cost;
    }
    const cost = this.costs.get(info.operation) ?? operationCost(info, context);
    this.costs.set(info.operation, cost);
    return cost;
  }
}

function operationCost(info: GraphQLResolveInfo, context: object): number {
  const { schema, operation, fragments } = info;
  const document = {
    kind: Kind.DOCUMENT,
    definitions: [operation, ...Object.values(fragments)],
  } as const;
  // An argument that cannot be read fails its own field later, before that field does anything.
  const validation = new ValidationContext(schema, document, new TypeInfo(schema), () => undefined);
  const options = {
    maximumComplexity: Infinity,
    estimators: ESTIMATORS,
    maxQueryNodes: MAX_NODES,
    context,
  };
  const visitor = createComplexityRule(options)(validation);
  // The variables are parsed already, and a scalar need not accept its own result.
  visitor.variableValues = info.variableValues;
  try {
    return visitor.nodeComplexity(operation, info.parentType);
  } catch (error) {
    if (!(error instanceof GraphQLError) || visitor.evaluatedNodes < MAX_NODES) throw error;
    const message = `The operation has more than ${MAX_NODES} selections once its fragments are spread.`;
    throw new RequestError('QUERY_TOO_COMPLEX', message, { maximum: MAX_NODES });
  }
}

/** Measures depth and checks the arguments on the way, visiting a fragment only once. */
class OperationWalk {
  /** The page sizes that are given by variables. */
  sizes = '';
  /** By another variable, or by a cost function of the app's, which may look at the context. */
  costMayVary = false;
  private readonly fragmentDepths = new Map<string, number>();

  constructor(
    private readonly info: GraphQLResolveInfo,
    private readonly limits: Limits,
  ) {}

  depth(selectionSet: SelectionSetNode | undefined, type: GraphQLNamedType | undefined): number {
    let deepest = 0;
    for (const node of selectionSet?.selections ?? []) {
      this.costMayVary ||=
        node.directives?.some((item) => item.arguments?.some(isVariable)) ?? false;
      if (isIncluded(node, this.info)) deepest = Math.max(deepest, this.depthOf(node, type));
    }
    return deepest;
  }

  private depthOf(node: SelectionNode, type: GraphQLNamedType | undefined): number {
    const named = (name: string): GraphQLNamedType | undefined =>
      this.info.schema.getType(name) ?? undefined;
    if (node.kind === Kind.INLINE_FRAGMENT) {
      return this.depth(
        node.selectionSet,
        node.typeCondition ? named(node.typeCondition.name.value) : type,
      );
    }
    const name = node.name.value;
    if (node.kind === Kind.FRAGMENT_SPREAD) {
      const { selectionSet, typeCondition } = this.info.fragments[name]!;
      const depth =
        this.fragmentDepths.get(name) ?? this.depth(selectionSet, named(typeCondition.name.value));
      this.fragmentDepths.set(name, depth);
      return depth;
    }
    const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[name] : undefined;
    // Introspection is deep by nature, and reads no rows.
    if (!field) return 1;
    const { complexity } = field.extensions;
    this.costMayVary ||= typeof complexity === 'function' && !isGeneratedCost(complexity);
    if (node.arguments?.length) this.checkArguments(field, node);
    return 1 + this.depth(node.selectionSet, getNamedType(field.type));
  }

  private checkArguments(field: AnyField, node: FieldNode): void {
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
    for (const { name, type } of field.args)
      checkInput(args[name], type, `${field.name}(${name})`, this.limits);

    this.costMayVary ||= field.args.some(({ name }) => name === 'perPage');
    const { maxTake } = notesOf(field);
    if (maxTake === undefined) return;
    for (const name of ['take', 'first', 'last']) {
      const size = args[name];
      if (typeof size === 'number') checkedTake(size, maxTake, `${field.name}(${name})`);
    }
    if (args.skip != null) notNegative(args.skip, `${field.name}(skip)`);
    if (node.arguments!.some(({ name }) => PAGE_ARGUMENTS.includes(name.value)))
      checkPage(args, maxTake, (name) => `${field.name}(${name})`);
  }
}
