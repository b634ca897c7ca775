/** Hands out names so that no two are equal: a latecomer gets `_2`, `_3` and so on. */
export class NamePool {
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(reserved);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** Takes the first of the names that is free, or else numbers the last. */
  take(...wanted: [...string[], string]): string {
    let name = wanted.find((candidate) => !this.taken.has(candidate));
    for (let number = 2; name === undefined; number++) {
      const numbered = `${wanted.at(-1)}_${number}`;
      if (!this.taken.has(numbered)) name = numbered;
    }
    this.taken.add(name);
    return name;
  }
}
