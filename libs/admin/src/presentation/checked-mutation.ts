import {
  getOperationAST,
  GraphQLError,
  OperationTypeNode,
  parse,
  validate,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { refuseOption } from '../option-checks.js';

/** The mutation that the option at `place` holds. */
export function checkedMutation(
  schema: GraphQLSchema,
  place: string,
  text: string,
): OperationDefinitionNode {
  try {
    const document = parse(text);
    const [error] = validate(schema, document);
    if (error) throw error;
    const operation = getOperationAST(document);
    if (operation?.operation === OperationTypeNode.MUTATION && schema.getMutationType())
      return operation;
  } catch (error) {
    if (error instanceof GraphQLError) throw refuseOption(place, `is not valid: ${error.message}`);
    throw error;
  }
  throw refuseOption(place, 'must be one mutation of the API.');
}
