// What to select for a record, and how to make the record from the answer.
import { Kind, parse, print, type DocumentNode, type FragmentDefinitionNode } from 'graphql';
import type { Field, Relation } from '../description/description.js';
import { fieldAt, unknownField, type Subject } from './api.js';
import { DataProviderError } from './errors.js';
import { idFrom, keyColumns } from './ids.js';
import type { Identifier, Meta, Row, Values } from './methods.js';
import type { ForOneOrMany } from './resource-view.js';
import { readRemainingIds, relatedIds } from './related-ids.js';
import { versionColumns } from './versions.js';

type Amount = 'one' | 'many';

/** The ids of a list relation that come with each record of a list. The rest take further requests. */
const IDS_IN_A_LIST = 100;

export class Selection {
  private readonly fields: Field[];
  private readonly fragments: FragmentDefinitionNode[];

  constructor(
    private readonly subject: Subject,
    private readonly amount: Amount,
    meta: Meta | undefined,
  ) {
    const { resource, view } = subject;
    const fragment = meta?.sparseFields ? undefined : forAmount(view.fragment, amount);
    this.fragments = fragment ? usedFragments(fragment, resource.name) : [];
    const sources = meta?.sparseFields ?? forAmount(view.fields, amount) ?? (fragment && []);
    const listed = (sources || undefined)?.flatMap((source) => {
      const field = fieldAt(resource, source);
      if (!field && source !== 'id') throw unknownField(resource, source, 'read');
      return field ?? [];
    });
    this.fields = (listed ?? resource.fields).filter(
      (field) => field.readable || (field.kind === 'relation' && field.foreignKey),
    );
  }

  /** The selection set. */
  get text(): string {
    const items = [
      ...keyColumns(this.subject.resource),
      ...versionColumns(this.subject),
      ...this.fields.flatMap((field) => this.itemsFor(field)),
      ...this.fragments.slice(0, 1).map(({ name }) => `...${name.value}`),
    ];
    return `{ ${[...new Set(items)].join(' ') || '__typename'} }`;
  }

  /** What must follow the operation. */
  get definitions(): string {
    return this.fragments.map((fragment) => `\n${print(fragment)}`).join('');
  }

  /** A record with no key is given its position in the list, from `offset`. */
  async records(rows: Values[], offset = 0, signal?: AbortSignal): Promise<Row[]> {
    const records: Row[] = [];
    const columns = keyColumns(this.subject.resource);
    for (const [index, row] of rows.entries()) {
      const id = columns.length > 0 ? idFrom(row, columns)! : offset + index + 1;
      const own = Object.entries(row).filter(([name]) => !name.startsWith('_ids_'));
      const record: Values = Object.fromEntries(own);
      for (const field of this.fields) {
        record[field.source] =
          field.kind === 'column' ? row[field.name] : await this.related(field, row, id, signal);
      }
      records.push({ ...record, id });
    }
    return records;
  }

  private get idsTaken(): number {
    const { maxTake } = this.subject.api;
    return this.amount === 'one' ? maxTake : Math.min(maxTake, IDS_IN_A_LIST);
  }

  private itemsFor(field: Field): string[] {
    if (field.kind === 'column') return [`${field.name} ${field.selection ?? ''}`.trim()];
    if (field.foreignKey) return field.foreignKey;
    // Under an alias, since a fragment may select the relation with other arguments.
    const page = field.list ? `(take: ${this.idsTaken})` : '';
    const columns = keyColumns(this.subject.api.target(field));
    return [`_ids_${field.name}: ${field.name}${page} { ${columns.join(' ')} }`];
  }

  private async related(
    relation: Relation,
    row: Values,
    id: Identifier,
    signal: AbortSignal | undefined,
  ): Promise<unknown> {
    if (relation.foreignKey) return idFrom(row, relation.foreignKey);
    const value = row[`_ids_${relation.name}`] as Values[] | Values | null;
    const ids = relatedIds(this.subject.api, relation, [value ?? []].flat());
    if (!relation.list) return ids[0] ?? null;
    return ids.length < this.idsTaken
      ? ids
      : readRemainingIds(this.subject, relation, id, ids, signal);
  }
}

function forAmount<T extends object | string>(
  given: ForOneOrMany<T> | undefined,
  amount: Amount,
): T | undefined {
  const isSplit = typeof given === 'object' && ('one' in given || 'many' in given);
  return isSplit ? given[amount] : (given as T | undefined);
}

/** The first fragment on the model, then those that it reaches: GraphQL refuses one that is unused. */
function usedFragments(given: string | DocumentNode, type: string): FragmentDefinitionNode[] {
  const all = (typeof given === 'string' ? parse(given) : given).definitions.filter(
    (definition) => definition.kind === Kind.FRAGMENT_DEFINITION,
  );
  const spreads = (fragment: FragmentDefinitionNode): string[] =>
    [...print(fragment).matchAll(/\.\.\.(\w+)/g)].map(([, name]) => name!);
  const spread = new Set(all.flatMap(spreads));
  const own = all.filter(({ typeCondition }) => typeCondition.name.value === type);
  const first = own.find(({ name }) => !spread.has(name.value));
  if (!first) throw new DataProviderError(`The view's document has no fragment on ${type}.`);

  const used = new Set([first]);
  for (const fragment of used) {
    for (const name of spreads(fragment)) {
      const found = all.find((item) => item.name.value === name);
      if (found) used.add(found);
    }
  }
  return [...used];
}
