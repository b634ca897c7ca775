// What the soak promises, how often each promise was put to the test, and each breach.
import { printTable } from '../report.js';

const CHECKS = {
  kept: 'An acknowledged write is kept',
  refused: 'A refused write leaves nothing',
  whole: 'A write is whole or absent',
  tenant: "A row is of the caller's tenant",
  event: "An event is of the subscriber's tenant",
  denied: 'A write against the rules is refused',
  allowed: 'A write within the rules is not',
  answered: 'An answer comes, and is no internal error',
  resumed: 'Events resume after an outage',
  heap: 'The heap is flat',
  alive: 'A server lives',
};

export type Check = keyof typeof CHECKS;

const EXAMPLES = 3;

export class Findings {
  private readonly tallies = new Map(
    Object.keys(CHECKS).map((check) => [
      check as Check,
      { checked: 0, breaches: 0, examples: [] as string[] },
    ]),
  );

  check(check: Check, holds: boolean, describe: () => string): void {
    const tally = this.tallies.get(check)!;
    tally.checked++;
    if (!holds && ++tally.breaches <= EXAMPLES) tally.examples.push(describe());
  }

  /** A promise that was never put to the test has not held. */
  get haveHeld(): boolean {
    return [...this.tallies.values()].every(({ checked, breaches }) => checked && !breaches);
  }

  print(): void {
    printTable(
      [...this.tallies].map(([check, { checked, breaches }]) => ({
        Promise: CHECKS[check],
        Checked: checked || 'NEVER',
        Breaches: breaches,
      })),
    );
    for (const [check, { examples }] of this.tallies)
      for (const example of examples) console.log(`${CHECKS[check]}: ${example}`);
  }
}
