import {
  getOperationAST,
  GraphQLError,
  Kind,
  OperationTypeNode,
  parse,
  print,
  validate,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { SetupError } from '../../../runtime/src/facade.js';
import type { PageSettings } from '../description/panel.js';
import type { LoginOptions } from '../options.js';
import { humanize } from './defaults.js';

const refuse = (option: string, problem: string): SetupError =>
  new SetupError(`login.${option} of PrismaAdminModule ${problem}`);

export function describeLogin(
  schema: GraphQLSchema,
  login: LoginOptions | undefined,
): PageSettings['login'] {
  if (!login || 'url' in login) return login;
  const { mutation, cookie = false, logout } = login;
  const operation = checkedMutation(schema, 'mutation', mutation);
  if (logout && checkedMutation(schema, 'logout', logout).variableDefinitions?.length)
    throw refuse('logout', 'cannot have variables.');
  if (!cookie && !selectsOneValue(operation.selectionSet))
    throw refuse(
      'mutation',
      'must select the token and nothing else, or have cookie: true beside it.',
    );

  const fields = (operation.variableDefinitions ?? []).map(({ variable, type }) => {
    const name = variable.name.value;
    if (!/^(String|ID)!?$/.test(print(type)))
      throw refuse(
        'mutation',
        `has $${name} of type ${print(type)}, but a field of the form gives a String.`,
      );
    const required = type.kind === Kind.NON_NULL_TYPE;
    return { name, label: humanize(name), secret: /pass|secret|token|key/i.test(name), required };
  });
  return { mutation, fields, cookie, logout };
}

function checkedMutation(
  schema: GraphQLSchema,
  option: string,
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
    if (error instanceof GraphQLError) throw refuse(option, `is not valid: ${error.message}`);
    throw error;
  }
  throw refuse(option, 'must be one mutation of the API.');
}

function selectsOneValue({ selections: [first, ...others] }: SelectionSetNode): boolean {
  if (first?.kind !== Kind.FIELD || others.length > 0) return false;
  return !first.selectionSet || selectsOneValue(first.selectionSet);
}
