/** How many reads go by what one found, before another checks that it is still so. */
const TRUSTED_READS = 100;

/**
 * What the last full read of one field of a document found. It holds no rows, and decides only
 * which statement is tried first, so requests may share it.
 */
export class RankingHint {
  /** Whether the filter dropped any of the ranked rows. */
  dropsRows = false;
  private readsLeft = 0;

  /** Whether to start at the ranking. Each yes uses up some of the trust. */
  expects(): boolean {
    if (this.readsLeft === 0) return false;
    this.readsLeft--;
    return true;
  }

  remember(dropsRows: boolean): void {
    this.dropsRows = dropsRows;
    this.readsLeft = TRUSTED_READS;
  }

  forget(): void {
    this.readsLeft = 0;
  }
}

const byField = new WeakMap<object, RankingHint>();

/** Kept for as long as the server's own bounded cache keeps the field's document. */
export function rankingHintOf(site: object): RankingHint {
  if (!byField.has(site)) byField.set(site, new RankingHint());
  return byField.get(site)!;
}
