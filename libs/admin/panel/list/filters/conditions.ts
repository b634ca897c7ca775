// What a list can be filtered by: for each field, a condition for each of its operators.
import type { CustomFilter } from '../../../src/description/description.js';
import type { PanelColumn, PanelRelation, PanelResource } from '../../../src/description/panel.js';
import { humanize } from '../../../src/presentation/defaults.js';
import { t } from '../../i18n/translate.js';
import { can, fieldOf, lower } from '../../resources.js';
import {
  DATE_WORDS,
  LIST_WORDS,
  OWN_WORDS,
  RELATED_LIST_WORDS,
  TWO_WAY_WORDS,
  WORDS,
} from './wording.js';

export interface Condition {
  /** Its key among a list's filter values. */
  key: string;
  label: string;
  /** The label of its field. */
  subject: string;
  /** What the user enters. With none, the value is `fixed`. */
  operand?: Operand;
  fixed?: unknown;
  /** It is in the menu of "Add filter". The others are reached from one that is. */
  isOffered?: boolean;
}

export type Operand = { many: boolean } & (
  | { kind: 'relation'; target: string }
  | { kind: 'day' | 'time' | 'moment' | 'number' | 'text' | 'json' | 'boolean' }
  | { kind: 'choice'; values: string[] }
);

const MANY = ['in', 'notIn', 'hasSome', 'hasEvery'];
/** These change how another operator compares, or have conditions of their own below. */
const NOT_COMPARISONS = ['mode', 'path', 'isEmpty', 'isSet', 'equalsNull'];

/** Grouped by field. */
export function conditionsOf(resource: PanelResource, all: PanelResource[]): Condition[][] {
  // Only the generated API has a filter for null.
  const findsNull = resource.inputs?.where !== undefined;
  return resource.fields
    .filter((field) => !field.hidden && fieldOf(resource, field.source) === field)
    .filter(({ operators }) => operators.length > 0)
    .map((field) =>
      field.kind === 'column'
        ? onColumn(field, findsNull)
        : onRelation(
            field,
            all.find(({ name }) => name === field.target)!,
          ),
    )
    .concat((resource.filters ?? []).map(onCustomFilter))
    .filter(({ length }) => length > 0)
    .map((group) =>
      group.some(({ isOffered }) => isOffered)
        ? group
        : group.with(0, { ...group[0]!, isOffered: true }),
    );
}

function onColumn(column: PanelColumn, findsNull: boolean): Condition[] {
  const { source, label: subject, type, list, nullable, operators } = column;
  const isDate = type === 'DateTime' && !list;
  const words = { ...WORDS, ...(isDate && DATE_WORDS), ...(list && LIST_WORDS) };
  const isComposite = column.selection !== undefined && !operators.includes('string_contains');
  const compared = [...new Set([...Object.keys(words), ...operators])].filter(
    (name) => operators.includes(name) && !NOT_COMPARISONS.includes(name) && !isComposite,
  );
  const offered = offeredOperators(column);
  const conditions = compared.map((operator): Condition => {
    const isOwn = !Object.hasOwn(words, operator);
    const many = MANY.includes(operator) || (list && operator === 'equals');
    const isBare = list ? type === 'Enum' && operator === 'has' : operator === 'equals';
    const values = { field: subject, operator: lower(humanize(operator)) };
    return {
      key: isBare ? source : `${source}_${operator}`,
      label: isBare ? subject : t(isOwn ? OWN_WORDS : words[operator as 'not'], values),
      subject,
      operand: operator.startsWith('string_')
        ? { kind: 'text', many }
        : operandOf(column, many, isOwn),
      isOffered: offered.includes(operator),
    };
  });

  const isText = findsNull && !list && operators.includes('contains');
  if (isText || operators.includes('isEmpty')) conditions.push(...twoWay(column, 'isEmpty'));
  else if (findsNull && nullable && !isComposite) conditions.push(...twoWay(column, 'isNull'));
  if (operators.includes('isSet')) conditions.push(...twoWay(column, 'isSet'));
  if (operators.includes('equalsNull')) {
    const label = t(WORDS.equalsNull, { field: subject });
    conditions.push({ key: `${source}_equalsNull`, label, subject, fixed: 'JsonNull' });
  }
  return conditions;
}

function offeredOperators({ source, type, list, operators }: PanelColumn): string[] {
  if (list) return ['has'];
  if (type === 'String' && operators.includes('contains')) return ['contains'];
  const isRange = ['Int', 'Float', 'BigInt', 'Decimal', 'DateTime'].includes(type);
  return isRange && source !== 'id' ? ['gte', 'lte'] : ['equals'];
}

/** `isExact`: the value is compared as it is, so a day cannot stand for its 24 hours. */
function operandOf(
  column: Pick<PanelColumn, 'type' | 'list' | 'values' | 'isDay' | 'isTime'>,
  many: boolean,
  isExact: boolean,
): Operand {
  const { type, list, values = [], isDay, isTime } = column;
  if (type === 'Enum') return { kind: 'choice', values, many };
  if (type === 'DateTime')
    return { kind: isTime ? 'time' : (isExact || list) && !isDay ? 'moment' : 'day', many };
  if (type === 'Json') return { kind: 'json', many: false };
  if (type === 'Boolean') return { kind: 'boolean', many };
  // BigInt and Decimal stay text, which keeps their digits.
  return { kind: type === 'Int' || type === 'Float' ? 'number' : 'text', many };
}

function twoWay(
  { source, label: subject }: { source: string; label: string },
  operator: keyof typeof TWO_WAY_WORDS,
): Condition[] {
  return TWO_WAY_WORDS[operator].map((words, index) => ({
    key: `${source}_${operator}`,
    label: t(words, { field: subject }),
    subject,
    fixed: index === 0,
  }));
}

function onRelation(relation: PanelRelation, target: PanelResource): Condition[] {
  const { source, label: subject, list, nullable, operators } = relation;
  const isGenerated = operators.includes(list ? 'some' : 'is');
  const words = list ? RELATED_LIST_WORDS : WORDS;
  const picking = (key: string, label: string, many = false): Condition => ({
    key,
    label,
    subject,
    operand: { kind: 'relation', target: target.name, many },
  });
  const others = (['not', 'in', 'notIn'] as const)
    .filter((name) => isGenerated || operators.includes(name))
    .map((name) =>
      picking(`${source}_${name}`, t(words[name], { field: subject }), name !== 'not'),
    );
  return [
    ...(can(target, 'show') ? [picking(source, subject), ...others] : []),
    ...(isGenerated && (list || nullable) ? twoWay(relation, 'isNull') : []),
  ];
}

function onCustomFilter(filter: CustomFilter): Condition[] {
  const { name, type, list } = filter;
  if (type === 'Json' || type === 'Bytes' || name === 'q') return [];
  const label = humanize(name);
  return [{ key: name, label, subject: label, operand: operandOf(filter, list, true) }];
}
