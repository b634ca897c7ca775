import { GraphQLError, Kind, TypeInfo, ValidationContext, type GraphQLResolveInfo } from 'graphql';
import {
  createComplexityRule,
  fieldExtensionsEstimator,
  simpleEstimator,
} from 'graphql-query-complexity';
import { RequestError } from '../../query/request-error.js';
import type { GeneratedFields } from '../lookahead/generated-fields.js';
import { batchCount } from './batch-count.js';
import { checkDefinitions } from './check-document.js';
import type { InputSize } from '../../wire/input-count.js';
import type { Limits } from '../../wire/limits.js';
import { OperationWalk } from './operation-walk.js';

/** Selections, with fragments spread out. It bounds the time that working out a cost takes. */
const MAX_NODES = 10_000;
/** Reading a value again costs a fraction of sending a value to the database. */
const READS_OF_A_VALUE = 5;
const ESTIMATORS = [fieldExtensionsEstimator(), simpleEstimator({ defaultComplexity: 1 })];

/** Refuses an operation that is past a limit. It looks at all of it, with its variables. */
export class OperationChecker {
  /** The operations whose documents are within the limits. */
  private readonly passed = new WeakSet<object>();
  /** The cost of each operation, where nothing but its text decides that. Its inputs are fixed only if it has no variables. */
  private readonly measured = new WeakMap<object, { cost: number; inputs: InputSize }>();
  /** The last cost of one that has page sizes in variables, with those sizes. */
  private readonly lastCosts = new WeakMap<object, { sizes: string; cost: number }>();

  constructor(
    private readonly limits: Limits,
    private readonly generated: GeneratedFields,
  ) {}

  check(info: GraphQLResolveInfo, context: object, maxComplexity: number): void {
    const { operation } = info;
    if (!this.passed.has(operation)) {
      checkDefinitions([operation, ...Object.values(info.fragments)], this.limits);
      this.passed.add(operation);
    }
    const batch = batchCount(context, info.schema, this.limits);
    // Variables are checked each time, even where they do not change the cost.
    const known = operation.variableDefinitions?.length ? undefined : this.measured.get(operation);
    if (known) batch?.add(known.inputs);
    const cost =
      known?.cost ??
      this.measure(
        new OperationWalk(info, this.generated, this.limits, batch),
        info,
        context,
        maxComplexity,
      );
    if (cost > maxComplexity) {
      const message =
        `The operation costs ${cost}, and the maximum is ${maxComplexity} (maxComplexity). ` +
        'Ask for fewer rows with take, or for fewer fields.';
      throw new RequestError('QUERY_TOO_COMPLEX', message, { cost, maximum: maxComplexity });
    }
  }

  private measure(
    walk: OperationWalk,
    info: GraphQLResolveInfo,
    context: object,
    maxComplexity: number,
  ): number {
    const { maxDepth, maxInputValues } = this.limits;
    const { depth, reads, inputs } = walk.run();
    if (depth > maxDepth) {
      const message = `The operation is ${depth} fields deep, and the maximum is ${maxDepth} (maxDepth).`;
      throw new RequestError('QUERY_TOO_COMPLEX', message, { depth, maximum: maxDepth });
    }
    if (maxComplexity === Infinity) return 0;

    const { operation } = info;
    const { sizes, costMayVary } = walk;
    const last = sizes ? this.lastCosts.get(operation) : undefined;
    const kept = sizes ? (last?.sizes === sizes ? last : undefined) : this.measured.get(operation);
    const cost = kept && !costMayVary ? kept.cost : operationCost(info, context);

    const maximum = READS_OF_A_VALUE * maxInputValues;
    if (reads > maximum) {
      // Too many rows are then the cause, and the cost's refusal says so.
      if (cost > maxComplexity) return cost;
      const message =
        `The arguments under lists have ${reads} values once they are read for each row, ` +
        `and the maximum is ${maximum} (${READS_OF_A_VALUE} times maxInputValues). Pass them as variables, or ask for fewer rows.`;
      throw new RequestError('QUERY_TOO_COMPLEX', message, { maximum });
    }
    if (costMayVary || kept) return cost;
    if (sizes) this.lastCosts.set(operation, { sizes, cost });
    else this.measured.set(operation, { cost, inputs });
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
