// What one pass over a column's values shows, and the type that follows from it.
import type { ScalarName } from '../../../../schema/src/definition.js';
import { isKeyName, listStem } from '../../draft/conventions.js';
import { objectIdIn, unwrapped } from './extended-json.js';
import { hintFor, SAMPLE } from './hints.js';
import { canBeKeys, hasLongNumber, kindOf, typeOf, type Kind } from './infer-column.js';
import { DATES, GROUPED_CODE, NUMBERS, TRUTHS, type Spelling } from './spellings.js';
import { shown, type Table } from './table.js';
import { Trial } from './trial.js';

/** Among numbers or dates these stand for no value. Among words, NA may be Namibia. */
const MISSING = /^(null|none|nan|nat|na|n\/a|#n\/a|-)$/i;

export interface Finding {
  type: ScalarName;
  hasNulls: boolean;
  canBeKey: boolean;
  /** From a value that is not null to the one to keep. */
  read: (value: unknown) => unknown;
  /** What to say, should the type still hold once the keys are found. */
  stories: (string | undefined)[];
}

/** The way of a spelling for a column that fits several, given the value that shows this. */
export type Preference = (spelling: Spelling, text: string) => string | undefined;

export class Survey {
  readonly trials: Trial[];
  hasLongNumber = false;
  objectId: string | undefined;
  private count = 0;
  private readonly kinds = new Set<Kind>();
  private readonly missing = new Set<string>();
  private readonly sample: string[] = [];
  private missingCount = 0;
  private isGroupedCode = true;

  constructor(
    private readonly table: Table,
    private readonly name: string,
    private readonly literal: boolean,
  ) {
    const spellings = spellingsFor(name, table.cells !== undefined, literal);
    this.trials = spellings.map((spelling) => new Trial(spelling));
  }

  /** `written` is not null. */
  add(written: unknown, at: number): void {
    const value = this.unwrap(written);
    this.count++;
    if (!this.table.cells) {
      this.kinds.add(kindOf(value));
      this.hasLongNumber ||= hasLongNumber(value);
      if (!this.literal) this.objectId ??= objectIdIn(written);
    }
    if (typeof value !== 'string') return;
    const text = value.trim();
    if (this.table.cells && text.length < 5 && MISSING.test(text)) {
      this.missing.add(text);
      this.missingCount++;
      return;
    }
    for (const trial of this.trials) trial.add(text, at);
    this.isGroupedCode &&= GROUPED_CODE.test(text);
    if (this.sample.length < SAMPLE) this.sample.push(text);
  }

  finding(rows: number, prefer: Preference): Finding {
    const trial = this.trials.find(
      ({ fitsAll, fits, spelling }) =>
        fitsAll &&
        fits + this.missingCount === this.count &&
        !(spelling === NUMBERS && this.isGroupedCode),
    );
    const way = trial?.wayWith(trial.ambiguity && prefer(trial.spelling, trial.ambiguity.text));
    if (!trial || way === undefined) return this.asWritten(rows, trial);
    const kinds = trial.ways.get(way)!;
    const { type, story } = typeOf(kinds);
    if (type === 'String') return { ...this.asWritten(rows), stories: [story] };
    const missing = [...this.missing].map(shown).join(' and ');
    return {
      type,
      hasNulls: this.count - this.missingCount < rows,
      canBeKey: canBeKeys(kinds),
      read: (value) => trial.spelling.read((this.unwrap(value) as string).trim(), way) ?? null,
      stories: [
        story,
        hintFor(this.name, type, this.sample),
        missing && `has ${missing}, which is taken for no value.`,
      ],
    };
  }

  private asWritten(rows: number, undecided?: Trial): Finding {
    const { table, count, literal } = this;
    const kinds = table.cells && count > 0 ? new Set<Kind>(['text']) : this.kinds;
    const { type, story } = typeOf(kinds, literal);
    const keepsText = type === 'String' && !isKeyName(this.name);
    return {
      type,
      hasNulls: count < rows,
      canBeKey: canBeKeys(kinds),
      read: (value) => (keepsText && !literal ? String(this.unwrap(value)) : this.unwrap(value)),
      stories: [story ?? (type === 'String' ? this.whyText(undecided) : undefined)],
    };
  }

  private whyText(undecided: Trial | undefined): string | undefined {
    const { table } = this;
    if (undecided) {
      const { ambiguity, spelling } = undecided;
      return `is a String, since ${shown(ambiguity!.text)} in ${table.placeOf(ambiguity!.at)} ${spelling.question}.`;
    }
    const near = this.trials.find(({ fits, misfits }) => misfits > 0 && fits >= misfits);
    if (near) {
      const { at, text } = near.misfit!;
      const fix =
        table.cells && !/\d/.test(text) ? ' If that stands for no value, give it to --null.' : '';
      return `has ${near.spelling.what}, but ${table.placeOf(at)} has ${shown(text)}, so it is a String.${fix}`;
    }
    const hint = this.trials.length > 0 && hintFor(this.name, 'String', this.sample);
    if (hint) return hint;
    return this.missing.has('NULL')
      ? 'has "NULL", which is kept as text. If it stands for no value, give --null NULL.'
      : undefined;
  }

  private unwrap(value: unknown): unknown {
    return this.literal || typeof value !== 'object' ? value : unwrapped(value);
  }
}

/** In JSON, only a date is ever written as text. In a list of ids, `1,2` is no fraction. */
function spellingsFor(name: string, isText: boolean, literal: boolean): Spelling[] {
  if (listStem(name) !== undefined) return [];
  if (isKeyName(name)) return isText ? [NUMBERS] : [];
  return isText ? [NUMBERS, DATES, TRUTHS] : literal ? [] : [DATES];
}
