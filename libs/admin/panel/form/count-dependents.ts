// Follows a delete through the relations, a level at a time. Rows are told apart by their ids, so
// one that two paths or a circle lead to counts once.
import type { DataProvider } from 'react-admin';
import { idBatches } from '../../src/data-provider/ids.js';
import type { Identifier, Row } from '../../src/data-provider/methods.js';
import type { Dependent } from '../../src/description/description.js';
import type { PanelResource } from '../../src/description/panel.js';
import { can } from '../resources.js';

export interface Tally {
  /** None, for the models that the panel does not have. */
  resource?: PanelResource;
  /** 0 where there may be some, and none could be found. */
  count: number;
  /** Otherwise there may be more. */
  isExact: boolean;
}

export type Counts = Record<Dependent['onDelete'], Tally[]> & {
  /** Whether it reaches a model with soft deletes, whose stamped rows no list has. */
  passesBin: boolean;
};

interface Source {
  provider: DataProvider;
  resources: PanelResource[];
  signal: AbortSignal;
}

/** Rows that go: those with these ids, or those that lead to them by a filter's path. */
interface Going {
  resource: PanelResource;
  filters: { path?: string; ids: Identifier[] }[];
}

/** What following one relation has found. */
interface Finding {
  onDelete: Dependent['onDelete'];
  resource?: PanelResource;
  ids: Identifier[];
  total: number;
  /** Whether `total` is all of them. */
  isCounted: boolean;
}

const MAX_IDS = 200;
const MAX_REQUESTS = 60;

export async function countDependents(
  source: Source,
  resource: PanelResource,
  ids: Identifier[],
): Promise<Counts> {
  const walk = new Walk(source);
  let level = walk.unmet(resource, ids);
  while (level.length > 0) {
    const steps = level.flatMap((rows) =>
      (rows.resource.dependents ?? []).map((dependent) => walk.follow(rows, dependent)),
    );
    level = (await Promise.all(steps)).flat();
  }
  const { findings, met } = walk;
  const chosen = new Map([[resource, new Set(ids.map(String))]]);
  return {
    cascade: tallies(findings, 'cascade', chosen),
    // A row that goes as well stands in no one's way.
    restrict: tallies(findings, 'restrict', met),
    passesBin: findings.some((finding) => finding.resource?.softDelete),
  };
}

class Walk {
  readonly findings: Finding[] = [];
  readonly met = new Map<PanelResource, Set<string>>();
  private readonly givenUp = new Set<Dependent>();
  private requests = 0;

  constructor(private readonly source: Source) {}

  /** Notes that these rows go, and gives those for which that is news. */
  unmet(resource: PanelResource, ids: Identifier[]): Going[] {
    const met = this.met.get(resource) ?? new Set();
    const fresh = ids.filter((id) => !met.has(String(id)));
    for (const id of fresh) met.add(String(id));
    this.met.set(resource, met);
    if (fresh.length === 0) return [];
    return [{ resource, filters: idBatches(resource, fresh).map((batch) => ({ ids: batch })) }];
  }

  async follow(rows: Going, dependent: Dependent): Promise<Going[]> {
    const { onDelete, via } = dependent;
    const resource = this.targetOf(dependent);
    const relation = resource?.fields.find(({ name }) => name === via);
    if (!resource || !can(resource, 'list') || !relation?.operators.length)
      return this.giveUp(dependent);

    const filters = rows.filters.map(({ path, ids }) => ({
      path: path ? `${relation.name}.${path}` : relation.source,
      ids,
    }));
    const pages = await Promise.all(filters.map((filter) => this.read(resource, filter)));
    const read = pages.filter((page) => page !== undefined);
    if (read.length < pages.length) this.giveUp(dependent);
    const ids = read.flatMap((page) => page.ids);
    const total = read.reduce((sum, page) => sum + page.total, 0);
    const isCounted = read.every((page) => page.isCounted);
    this.findings.push({ onDelete, resource, ids, total, isCounted });
    if (onDelete === 'restrict') return [];
    const known = this.unmet(resource, ids);
    return isCounted && total === ids.length ? known : [{ resource, filters }];
  }

  private async read(
    { name, key }: PanelResource,
    { path, ids }: { path: string; ids: Identifier[] },
  ): Promise<Pick<Finding, 'ids' | 'total' | 'isCounted'> | undefined> {
    const { provider, signal } = this.source;
    if (++this.requests > MAX_REQUESTS) return undefined;
    const pagination = { page: 1, perPage: MAX_IDS };
    const params = { filter: { [path]: ids }, pagination, meta: { sparseFields: [] }, signal };
    const page = await provider.getList<Row>(name, params).catch(() => undefined);
    return (
      page && {
        ids: key ? page.data.map(({ id }) => id) : [],
        total: page.total ?? page.data.length,
        isCounted: page.total !== undefined || !page.pageInfo?.hasNextPage,
      }
    );
  }

  /** What cannot be counted may be there, and so may all that depends on it. */
  private giveUp(dependent: Dependent): [] {
    if (this.givenUp.has(dependent)) return [];
    this.givenUp.add(dependent);
    const [{ onDelete }, target] = [dependent, this.targetOf(dependent)];
    this.findings.push({ onDelete, resource: target, ids: [], total: 0, isCounted: false });
    if (onDelete === 'cascade') for (const next of target?.dependents ?? []) this.giveUp(next);
    return [];
  }

  private targetOf({ target }: Dependent): PanelResource | undefined {
    return this.source.resources.find(({ name }) => name === target);
  }
}

/** By model, without the rows that are `excepted`. */
function tallies(
  findings: Finding[],
  onDelete: Dependent['onDelete'],
  excepted: Map<PanelResource, Set<string>>,
): Tally[] {
  const all = findings.filter(
    (finding) => finding.onDelete === onDelete && (finding.total > 0 || !finding.isCounted),
  );
  return [...new Set(all.map(({ resource }) => resource))]
    .map((resource) => {
      const own = all.filter((finding) => finding.resource === resource);
      const others = (resource && excepted.get(resource)) ?? new Set();
      const ids = new Set(own.flatMap((finding) => finding.ids.map(String)));
      const named = [...ids].filter((id) => !others.has(id)).length;
      const count = Math.max(named, ...own.map(({ total }) => total - others.size));
      // Rows whose ids were not read may be the same ones twice.
      const isDistinct =
        own.every((finding) => finding.total === finding.ids.length) ||
        (own.length === 1 && others.size === 0);
      return { resource, count, isExact: isDistinct && own.every((finding) => finding.isCounted) };
    })
    .filter(({ count, isExact }) => count > 0 || !isExact);
}
