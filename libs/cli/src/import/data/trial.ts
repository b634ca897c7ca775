import { kindOf, type Kind } from './infer-column.js';
import type { Spelling } from './spellings.js';

export interface Sighting {
  at: number;
  text: string;
}

/** Tries one spelling on each value of a column, and drops the ways that fail. */
export class Trial {
  /** The ways that fit so far, each with the kinds of value that it gives. */
  readonly ways: Map<string, Set<Kind>>;
  fits = 0;
  misfits = 0;
  /** The first value that fitted none of the ways left. */
  misfit: Sighting | undefined;
  /** The first that two ways read differently. */
  ambiguity: Sighting | undefined;

  constructor(readonly spelling: Spelling) {
    this.ways = new Map(spelling.ways.map((way) => [way, new Set<Kind>()]));
  }

  get fitsAll(): boolean {
    return this.fits > 0 && this.misfits === 0;
  }

  add(text: string, at: number): void {
    const { spelling, ways } = this;
    // By now it is plainly a column of text.
    if (this.misfits > this.fits + 10) return;
    const isPlain = spelling.isPlain(text);
    let value: unknown;
    let kind: Kind | undefined;
    let failed: string[] | undefined;
    for (const [way, kinds] of ways) {
      const read = isPlain && kind ? value : spelling.read(text, way);
      if (read === undefined) (failed ??= []).push(way);
      else if (read === value) kinds.add(kind!);
      else {
        if (kind && String(read) !== String(value)) this.ambiguity ??= { at, text };
        kinds.add((kind = kindOf((value = read))));
      }
    }
    if (kind) {
      this.fits++;
      for (const way of failed ?? []) ways.delete(way);
    } else {
      this.misfits++;
      this.misfit ??= { at, text };
    }
  }

  /** The way to read the column. `preferred` counts only where several fit and they differ. */
  wayWith(preferred: string | undefined): string | undefined {
    const [way, other] = this.ways.keys();
    return other === undefined || !this.ambiguity ? way : preferred;
  }
}
