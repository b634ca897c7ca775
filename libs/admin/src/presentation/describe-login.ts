import { Kind, print, type GraphQLSchema, type SelectionSetNode } from 'graphql';
import type { PageSettings } from '../description/panel.js';
import { refuseOption } from '../option-checks.js';
import type { LoginOptions } from '../login-options.js';
import { checkedMutation } from './checked-mutation.js';
import { humanize } from './defaults.js';

export function describeLogin(
  schema: GraphQLSchema,
  login: LoginOptions | undefined,
): PageSettings['login'] {
  if (!login || 'url' in login) return login;
  const { mutation, cookie = false, logout } = login;
  const operation = checkedMutation(schema, 'login.mutation', mutation);
  if (logout && checkedMutation(schema, 'login.logout', logout).variableDefinitions?.length)
    throw refuseOption('login.logout', 'cannot have variables.');
  if (!cookie && !selectsOneValue(operation.selectionSet))
    throw refuseOption(
      'login.mutation',
      'must select the token and nothing else, or have cookie: true beside it.',
    );

  const fields = (operation.variableDefinitions ?? []).map(({ variable, type }) => {
    const name = variable.name.value;
    if (!/^(String|ID)!?$/.test(print(type)))
      throw refuseOption(
        'login.mutation',
        `has $${name} of type ${print(type)}, but a field of the form gives a String.`,
      );
    const required = type.kind === Kind.NON_NULL_TYPE;
    return { name, label: humanize(name), secret: /pass|secret|token|key/i.test(name), required };
  });
  return { mutation, fields, cookie, logout };
}

function selectsOneValue({ selections: [first, ...others] }: SelectionSetNode): boolean {
  if (first?.kind !== Kind.FIELD || others.length > 0) return false;
  return !first.selectionSet || selectsOneValue(first.selectionSet);
}
