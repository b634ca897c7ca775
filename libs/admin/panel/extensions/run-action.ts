import { uniqueInput, valuesOf, whereIds } from '../../src/data-provider/ids.js';
import type { Identifier, Values } from '../../src/data-provider/methods.js';
import { toScalar } from '../../src/data-provider/scalars.js';
import type { Send } from '../../src/data-provider/send.js';
import type { Action, RecordVariable } from '../../src/description/extensions.js';
import type { PanelColumn, PanelResource } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';

export type PanelAction = Action<PanelColumn>;

/** A mutation that takes one record runs for each in turn, until one fails. Gives what to tell the user. */
export async function runAction(
  send: Send,
  resource: PanelResource,
  { label, mutation, records }: PanelAction,
  ids: Identifier[],
  values: Values,
): Promise<string> {
  const takesAll = records.every(({ takes }) => takes === 'ids' || takes === 'filter');
  const groups = takesAll ? [ids] : ids.map((id) => [id]);
  const results: unknown[] = [];
  for (const group of groups) {
    try {
      const filled = records.map((item) => [item.name, valueOf(resource, item, group)] as const);
      const [result] = Object.values(
        await send<Values>(mutation, { ...values, ...Object.fromEntries(filled) }),
      );
      if (result === false) throw new Error(t('The server declined.'));
      results.push(result);
    } catch (error) {
      if (results.length === 0) throw error;
      const [done, total, cause] = [results.length, ids.length, (error as Error).message];
      throw new Error(t('Only %{done} of %{total} were done. %{cause}', { done, total, cause }), {
        cause: error,
      });
    }
  }
  const { message, count = ids.length } = (groups.length === 1 ? Object(results[0]) : {}) as Values;
  if (typeof message === 'string') return message;
  return t('%{action}: done for %{count} record. |||| %{action}: done for %{count} records.', {
    action: label,
    count: Number(count),
  });
}

function valueOf(resource: PanelResource, variable: RecordVariable, ids: Identifier[]): unknown {
  switch (variable.takes) {
    case 'id':
      return toScalar(variable, ids[0]);
    case 'ids':
      return ids.map((id) => toScalar(variable, id));
    case 'keyPart':
      return valuesOf(resource, ids[0]!)[variable.index];
    case 'unique':
      return uniqueInput(resource, ids[0]!);
    case 'filter':
      return whereIds(resource, ids);
  }
}
