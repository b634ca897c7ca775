// graphql-jit unrolls a variable's input type into code. Filters and nested writes refer to
// themselves, so it would go on until the stack ran out, after many seconds and a gigabyte.
import {
  coerceInputValue,
  GraphQLScalarType,
  isInputObjectType,
  valueFromAST,
  type GraphQLSchema,
} from 'graphql';

/**
 * Has the schema give, for the name of an input type, a scalar that leaves its values to GraphQL.
 * That lasts until what it returns is called. Fields and arguments keep their real types.
 */
export function hideInputTypes(schema: GraphQLSchema): () => void {
  const getType = (name: string): unknown => {
    const type = schema.getTypeMap()[name];
    if (!isInputObjectType(type)) return type;
    return new GraphQLScalarType({
      name,
      parseValue: (value) => coerceInputValue(value, type),
      parseLiteral: (node) => valueFromAST(node, type),
    });
  };
  Object.defineProperty(schema, 'getType', { value: getType, configurable: true });
  return () => void Reflect.deleteProperty(schema, 'getType');
}
