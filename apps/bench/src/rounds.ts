/** Every case once in each round, so that a busy spell on the machine falls on them all. */
export function interleave<Case, Result>(
  cases: Case[],
  rounds: number,
  measure: (item: Case) => Result,
): Map<Case, Result[]> {
  const results = new Map(cases.map((item): [Case, Result[]] => [item, []]));
  for (const item of turns(cases, rounds)) results.get(item)!.push(measure(item));
  return results;
}

export async function interleaveAsync<Case, Result>(
  cases: Case[],
  rounds: number,
  measure: (item: Case) => Promise<Result>,
): Promise<Map<Case, Result[]>> {
  const results = new Map(cases.map((item): [Case, Result[]] => [item, []]));
  for (const item of turns(cases, rounds)) results.get(item)!.push(await measure(item));
  return results;
}

function* turns<Case>(cases: Case[], rounds: number): Generator<Case> {
  for (let round = 0; round < rounds; round++) {
    console.error(`Round ${round + 1} of ${rounds}`);
    yield* round % 2 === 0 ? cases : cases.toReversed();
  }
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}
