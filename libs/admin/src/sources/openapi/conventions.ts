// Finds resources by a document's operation ids and paths.
import pluralize from 'pluralize';
import { ROLES, type Role } from '../../resource-options.js';
import { membersOf, type Candidate, type Operation } from '../service.js';
import type { Route } from './routes.js';

const VERBS: [RegExp, Role][] = [
  [/^(get list|list) (.+)/, 'list'],
  [/^(get one|get) (.+)/, 'one'],
  [/^(create) (.+)/, 'create'],
  [/^(update) (.+)/, 'update'],
  [/^(delete|remove) (.+)/, 'delete'],
];
const ITEM = /\/\{[^}/]+\}$/;

function words(text: string): string[] {
  const spaced = text.normalize('NFD').replace(/\p{M}|([a-z\d])(?=[A-Z])/gu, '$1 ');
  return spaced.toLowerCase().match(/[a-z\d]+/g) ?? [];
}

/** `order-lines` is OrderLine. */
function nameOf(text: string): string {
  const parts = words(text);
  const name = parts
    .map((word, index) => (index === parts.length - 1 ? pluralize.singular(word) : word))
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
  return /^[A-Z]/.test(name) ? name : `Resource${name}`;
}

const all = ({ operations }: Candidate): Operation[] => Object.values(operations).flat();

/** Operation ids say most, so paths only fill the roles that those leave open. */
export function findCandidates(routes: Route[]): Candidate[] {
  const candidates = byOperationIds(routes);
  for (const found of byPaths(routes)) {
    const same = candidates.find((other) => all(other).some((one) => all(found).includes(one)));
    if (same) {
      for (const role of ROLES) {
        const both = [...(same.operations[role] ?? []), ...(found.operations[role] ?? [])];
        same.operations[role] = [...new Set(both)];
      }
      continue;
    }
    const isFree = (name: string): boolean => !candidates.some((other) => other.name === name);
    const name = found.names.find(isFree) ?? `${found.name}${candidates.length}`;
    candidates.push({ name, operations: found.operations });
  }
  return candidates;
}

function byOperationIds(routes: Route[]): Candidate[] {
  const found = new Map<string, Candidate['operations']>();
  for (const route of routes) {
    const id = words(route.operationId ?? '').join(' ');
    const [pattern, role] = VERBS.find(([verb]) => verb.test(id)) ?? [];
    if (!pattern || !role) continue;
    const noun = pattern.exec(id)![2]!;
    // `deletePets` may well delete them all.
    if (role !== 'list' && pluralize.singular(noun) !== noun) continue;
    const operations = found.get(nameOf(noun)) ?? {};
    found.set(nameOf(noun), { ...operations, [role]: [...(operations[role] ?? []), route] });
  }
  return [...found]
    .filter(([, { list }]) => list)
    .map(([name, operations]) => ({ name, operations }));
}

/** `names` are ever longer, for paths that end alike. */
function byPaths(routes: Route[]): (Candidate & { names: string[] })[] {
  const pathOf = ({ path }: Route): string => path.replace(/\.json$|\/$/, '');
  const isItem = (route: Route): boolean => ITEM.test(pathOf(route));
  const parentOf = (route: Route): string => pathOf(route).replace(/\/[^/]*$/, '');
  const withItems = new Set(routes.filter(isItem).map(parentOf));
  const isUnderCollection = (route: Route): boolean =>
    withItems.has(parentOf(route)) && !withItems.has(pathOf(route));
  const collections = routes
    .filter((route) => isItem(route) || (route.method === 'GET' && !isUnderCollection(route)))
    .map((route) => (isItem(route) ? parentOf(route) : pathOf(route)));

  return [...new Set(collections)]
    .sort((a, b) => Number(a.includes('{')) - Number(b.includes('{')))
    .map((collection) => {
      const among = (found: Route[], methods: string[]): Route[] =>
        methods.flatMap((method) => found.filter((route) => route.method === method));
      const here = routes.filter((route) => pathOf(route) === collection);
      const below = routes.filter((route) => parentOf(route) === collection);
      const [items, others] = [
        below.filter(isItem),
        among(below.filter(isUnderCollection), ['GET']),
      ];
      const segments = collection.split('/').filter((part) => part && !part.includes('{'));
      const names = segments.map((_, index) => nameOf(segments.slice(-index - 1).join(' ')));
      const operations = {
        list: [...among(here, ['GET']), ...others.filter((one) => !isItem(one) && listsAll(one))],
        count: others.filter((route) => pathOf(route).endsWith('/count')),
        one: among(items, ['GET']),
        create: among(here, ['POST']),
        update: [...among(items, ['PATCH', 'PUT']), ...among(here, ['PUT'])],
        delete: among(items, ['DELETE']),
      };
      return { name: names[0] ?? 'Resource', names, operations };
    });
}

/** As `/pets/all` does, and `/pets/findByStatus` with a call for each status. */
function listsAll({ path, args }: Route): boolean {
  const last = words(path.split('/').findLast(Boolean)!).join(' ');
  if (/^((get|find) )?(all|list)$/.test(last)) return true;
  return membersOf(args.find(({ name }) => name === 'query')).some(
    ({ name, values }) => values && last.endsWith(`by ${words(name).join(' ')}`),
  );
}
