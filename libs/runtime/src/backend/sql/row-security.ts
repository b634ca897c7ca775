// PostgreSQL applies its row security to a table's own rows. For a copy of one, we have it
// evaluate the same expressions.
import type { Column, Model } from '../../../../schema/src/model.js';
import { queryRaw, type Client } from '../client.js';
import { joined } from './filters/logic.js';
import { Statement, whereClause, type Table, type Target } from './statement.js';

export interface RowPolicy {
  test: string;
  isPermissive: boolean;
  /** 0 is every role. */
  roles: string[];
}

const POLICIES = `
SELECT to_json(ARRAY(
  SELECT json_build_object(
    'test', pg_get_expr(polqual, polrelid), 'isPermissive', polpermissive, 'roles', polroles::text[])
  FROM pg_policy WHERE polrelid = $1::text::regclass AND polcmd IN ('r', '*') AND polqual IS NOT NULL
))::text AS policies`;

/** Those that decide what can be read. */
export async function rowPolicies(
  client: Client,
  target: Target,
  model: Model,
): Promise<RowPolicy[]> {
  if (target.dialect.name !== 'postgresql') return [];
  const [row] = await queryRaw(client, POLICIES, [new Statement(target).tableName(model)]);
  return JSON.parse(row!.policies as string) as RowPolicy[];
}

export function isSecured({ statement, model }: Table): string {
  return statement.dialect.name === 'postgresql'
    ? `row_security_active(${statement.bind(statement.tableName(model))}::text)`
    : 'FALSE';
}

/** A policy that needs another column than these fails the statement, where a NULL might have passed. */
export function passesPolicies(table: Table, columns: Column[], policies: RowPolicy[]): string {
  const applies = ({ roles }: RowPolicy): string =>
    roles.includes('0')
      ? 'TRUE'
      : `(${roles.map((role) => `pg_has_role(${Number(role)}::oid, 'USAGE')`).join(' OR ')})`;
  const [permissive, restrictive] = [true, false].map((kind) =>
    policies.filter(({ isPermissive }) => isPermissive === kind),
  ) as [RowPolicy[], RowPolicy[]];
  const tests = [
    joined(
      'OR',
      permissive.map((policy) => `(${applies(policy)} AND (${policy.test}))`),
    ) ?? 'FALSE',
    ...restrictive.map((policy) => `(NOT ${applies(policy)} OR (${policy.test}))`),
  ];
  const items = policies.length > 0 ? columns.map((column) => table.column(column)) : [];
  const name = table.statement.dialect.quote(table.model.table);
  const passes = `EXISTS (SELECT FROM (SELECT ${items.join(', ')}) ${name}${whereClause(...tests)})`;
  return `CASE WHEN ${isSecured(table)} THEN ${passes} ELSE TRUE END`;
}
