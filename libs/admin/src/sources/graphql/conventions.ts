// Finds resources by the names of a schema's root fields.
import { loose, type Candidate, type Operation } from '../service.js';

export function findCandidates(operations: Operation[]): Candidate[] {
  const named = (writes: boolean, ...names: string[]): Operation[] =>
    names.flatMap((name) =>
      operations.filter((item) => item.writes === writes && loose(item.name) === loose(name)),
    );
  const candidates = operations.flatMap((list): Candidate[] => {
    const type = list.result?.typeName;
    if (list.writes || !type || !list.result?.members) return [];
    const [, stem] = /^(.+)_find$/.exec(list.name) ?? [];
    if (stem) {
      const roles = {
        list: [list],
        count: named(false, `${stem}_count`),
        one: named(false, `${stem}_findOne`, `${stem}_findById`),
        create: named(true, `${stem}_create`),
        update: named(true, `${stem}_update`),
        delete: named(true, `${stem}_remove`, `${stem}_delete`),
      };
      return [{ name: stem.charAt(0).toUpperCase() + stem.slice(1), operations: roles }];
    }
    const count = named(false, `_${list.name}Meta`);
    // `allPosts`, and not `allDraftPosts`, unless that has a count of its own and `allPosts` has none.
    const isPlural = loose(list.name).startsWith(`all${loose(type).slice(0, -2)}`);
    if (!/^all[A-Z]/.test(list.name) || !list.result.list || !(isPlural || count[0])) return [];
    const roles = {
      list: [list],
      count,
      one: named(false, type),
      create: named(true, `create${type}`),
      update: named(true, `update${type}`),
      delete: named(true, `delete${type}`, `remove${type}`),
    };
    return [{ name: type, operations: roles, isSimple: true }];
  });
  const length = ({ operations: { list } }: Candidate): number => list![0]!.name.length;
  return candidates.filter(
    (candidate) =>
      candidate ===
      candidates
        .filter(({ name }) => name === candidate.name)
        .sort((a, b) => length(a) - length(b))[0],
  );
}
