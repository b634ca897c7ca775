// One user, who sends a request at a time to either server.
import { checkCodes, checkTenant, type Answer } from './answers.js';
import type { Findings } from './findings.js';
import { Ledger, type Outcome, type Task } from './ledger.js';
import { pause, pick } from './random.js';
import { teamOf } from './schema.js';
import { newStamp } from './stamp.js';
import { nextWrite, type Write } from './writes.js';

/** Past `transaction.maxWait` and `transaction.timeout` together. */
const ANSWER_MS = 60_000;
const REFUSALS = ['FORBIDDEN', 'NOT_FOUND', 'CONFLICT', 'BAD_USER_INPUT'];

const OWN_TASKS = `query ($userId: Int!) { tasks(where: { ownerId: { equals: $userId } }) {
  id stamp teamId points done _count { notes } } }`;
const UNFILTERED = [
  '{ tasks(take: 20, orderBy: { stamp: desc }) { teamId team { id } notes { teamId } } }',
  '{ teams { teamId: id members { teamId } tasks(take: 5) { teamId } } }',
  '{ notes(take: 20, orderBy: { id: desc }) { teamId task { teamId } } members { teamId } }',
];

type TaskRow = Omit<Task, 'notes'> & { id: string; _count: { notes: number } };

export class Client {
  readonly teamId: number;
  readonly ledger: Ledger;
  readonly counts = { reads: 0, acknowledged: 0, refused: 0, unknown: 0 };

  constructor(
    readonly userId: number,
    private readonly tenants: number,
    private readonly urls: string[],
    private readonly findings: Findings,
  ) {
    this.teamId = teamOf(userId, tenants);
    this.ledger = new Ledger(findings);
  }

  /** `over` lets the request under way finish, so that its outcome is known. */
  async run(pauseMs: number, over: AbortSignal): Promise<void> {
    while (await pause(pauseMs, over)) {
      const roll = Math.random();
      if (this.ledger.needsRead || roll < 0.15) await this.readOwnTasks();
      else if (roll < 0.3) await this.read(pick(UNFILTERED));
      else await this.write();
    }
  }

  private async readOwnTasks(): Promise<void> {
    const { data } = await this.read(OWN_TASKS, { userId: this.userId });
    const rows = data?.tasks as TaskRow[] | undefined;
    if (!rows) return;
    this.ledger.compare(
      Object.fromEntries(rows.map(({ id, _count, ...task }) => [id, { ...task, ..._count }])),
    );
  }

  private read(query: string, variables: object = {}): Promise<Answer> {
    this.counts.reads++;
    return this.send(pick(this.urls), query, variables, []);
  }

  private async write(): Promise<void> {
    const { userId, teamId, tenants, ledger } = this;
    const url = pick(this.urls);
    const stamp = newStamp(this.urls.indexOf(url));
    const otherTeamId = teamOf(teamId + 1 + Math.floor(Math.random() * (tenants - 1)), tenants);
    const write = nextWrite({ userId, teamId, otherTeamId, stamp, ids: ledger.ids });
    const answer = await this.send(url, write.query, write.variables, REFUSALS);

    const outcome = this.outcomeOf(write, answer);
    this.counts[outcome]++;
    if (write.effect) ledger.record(outcome, write.effect);
    if (write.addsTeamPoints) ledger.teamPoints[outcome]++;
    if (outcome === 'acknowledged' && write.stamps) ledger.stamps.acknowledged.push(stamp);
    // A write against the rules must leave nothing, even where an outage cut it off.
    if (outcome === 'refused' || write.refusal) ledger.stamps.refused.push(stamp);
  }

  private outcomeOf({ query, variables, refusal }: Write, answer: Answer): Outcome {
    const [result] = Object.values(answer.data ?? {}) as ({ count?: number } | null)[];
    const code = answer.errors?.[0]?.extensions?.code as string;
    if (!result && !REFUSALS.includes(code)) return 'unknown';

    const got = result ? (refusal && result.count === 0 ? 'NO_ROWS' : undefined) : code;
    // Any write may lose a deadlock, and is then told to try again.
    const hasCollided = !result && answer.errors![0]!.message.includes('collided');
    this.findings.check(
      refusal ? 'denied' : 'allowed',
      got === refusal || hasCollided,
      () => `${JSON.stringify(answer)} for ${query} ${JSON.stringify(variables)}`,
    );
    return got ? 'refused' : 'acknowledged';
  }

  private async send(
    url: string,
    query: string,
    variables: object,
    codes: string[],
  ): Promise<Answer> {
    const answer = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', user: String(this.userId) },
      body: JSON.stringify({ query, variables }),
      signal: AbortSignal.timeout(ANSWER_MS),
    })
      .then((response) => response.json() as Promise<Answer>)
      .catch((error: Error): Answer => ({ errors: [{ message: `No answer: ${error.message}` }] }));
    checkCodes(this.findings, query, answer, ['UNAVAILABLE', ...codes]);
    checkTenant(this.findings, 'tenant', this.teamId, answer);
    return answer;
  }
}
