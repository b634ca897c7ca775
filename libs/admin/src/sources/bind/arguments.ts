// An operation's arguments, opened down to single values. Each use takes the ones that it needs.
import type { PlainObject } from '../../../../schema/src/objects.js';
import { suggestion } from '../../../../schema/src/suggestion.js';
import type { Argument, Call, Path } from '../binding.js';
import { withValue } from '../paths.js';
import { loose, membersOf, type Member, type Operation } from '../service.js';

/** An operation cannot play a role. Its message follows the operation's name. */
export class Misfit extends Error {}

interface Position {
  path: Path;
  /** The objects that it is in, without the envelope. */
  within: string[];
  /** No call can leave it out. */
  isNeeded: boolean;
  isInPath: boolean;
}

export type Leaf = Member & Position;

/** Says which input objects only group other arguments. */
export type Opens = (member: Member, within: string[]) => boolean;

const MAX_DEPTH = 3;

export class Arguments {
  readonly fixedNames: string[] = [];
  private readonly leaves = new Set<Leaf>();
  private preset: PlainObject = {};

  constructor(
    private readonly operation: Operation,
    private readonly opens: Opens,
    private readonly fixed: PlainObject = {},
  ) {
    if (operation.obstacle) throw new Misfit(`cannot be called, since ${operation.obstacle}`);
    this.add(operation.args, { path: [], within: [], isNeeded: true, isInPath: false });
  }

  private add(members: Member[], outer: Position): void {
    for (const member of members) {
      const { name, isEnvelope, required, list } = member;
      const path = [...outer.path, name];
      const leaf = { ...member, ...outer, path, isNeeded: outer.isNeeded && required };
      const isGroup = member.members && !list && outer.within.length < MAX_DEPTH;
      if (!isEnvelope && Object.hasOwn(this.fixed, name)) {
        this.fixedNames.push(name);
        this.set(path, this.fixed[name]);
      } else if (isEnvelope || (isGroup && this.opens(member, outer.within))) {
        if (leaf.isNeeded) this.set(path, {});
        const within = isEnvelope ? outer.within : [...outer.within, name];
        const isInPath = isEnvelope === true && name === 'path';
        this.add(membersOf(member), { path, within, isNeeded: leaf.isNeeded, isInPath });
      } else this.leaves.add(leaf);
    }
  }

  /** The outermost first. */
  get free(): Leaf[] {
    return [...this.leaves].sort((a, b) => a.within.length - b.within.length);
  }

  take(test: (leaf: Leaf) => unknown): Leaf | undefined {
    const leaf = this.free.find(test);
    if (leaf) this.leaves.delete(leaf);
    return leaf;
  }

  /** By a name from the options, which may be a dotted path. */
  takeNamed(name: string): Leaf {
    const dotted = (leaf: Leaf): string => [...leaf.within, leaf.name].join('.');
    const leaf = this.take((one) => one.name === name || dotted(one) === name);
    if (leaf) return leaf;
    throw new Misfit(`has no argument "${name}". ${suggestion(name, this.free.map(dotted))}`);
  }

  /** `names` are loose, and the likeliest is first. */
  takeFirst(names: string[], test: (leaf: Leaf) => unknown): Leaf | undefined {
    const fits = (name: string) => (leaf: Leaf) => loose(leaf.name) === name && test(leaf);
    const name = names.find((one) => this.free.some(fits(one)));
    return name === undefined ? undefined : this.take(fits(name));
  }

  set(path: Path, value: unknown): void {
    this.preset = withValue(this.preset, path, value);
  }

  /** Once every use has taken its own. */
  call(): Call {
    const missing = this.free.filter(({ isNeeded }) => isNeeded).map(({ name }) => name);
    if (missing.length > 0)
      throw new Misfit(`needs ${missing.join(' and ')}, which \`fixed\` can give`);
    const { name, signature } = this.operation;
    return { operation: name, preset: this.preset, signature };
  }
}

export function argumentOf({ path, type, list, nullable, isDay }: Leaf): Argument {
  return { path, type, list, nullable, isDay };
}
