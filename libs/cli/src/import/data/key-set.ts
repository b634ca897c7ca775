const SMALL = /^(0|[1-9]\d{0,8})$/;

/** The keys of a large table, in little memory. */
export class KeySet {
  private readonly keys = new Set<string | number>();

  get size(): number {
    return this.keys.size;
  }

  has(key: string): boolean {
    return this.keys.has(SMALL.test(key) ? Number(key) : key);
  }

  /** Gives whether it is new. */
  add(key: string): boolean {
    const { size } = this.keys;
    // A cell is a slice of the file's text, and would keep all that is around it in memory.
    this.keys.add(SMALL.test(key) ? Number(key) : Buffer.from(key).toString());
    return this.keys.size > size;
  }
}
