import type { Usage } from './launch.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;
type Counts = Pick<Usage, 'statements' | 'rows'>;

/** Counts in the `pg` driver, which every contender goes through. */
export function countSql(pg: unknown): Counts {
  const { Client, Query } = pg as Record<'Client' | 'Query', { prototype: Methods }>;
  const counts = { statements: 0, rows: 0 };
  const count = (methods: Methods, name: string, total: keyof Counts): void => {
    const original = methods[name]!;
    methods[name] = function (...args) {
      counts[total]++;
      return original.apply(this, args);
    };
  };
  count(Client.prototype, 'query', 'statements');
  count(Query.prototype, 'handleDataRow', 'rows');
  return counts;
}
