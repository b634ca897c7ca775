// Holds the clients' ledgers against the tables, past the servers.
import type { Client } from './client.js';
import type { Findings } from './findings.js';
import type { Task } from './ledger.js';
import type { PostgresCluster } from './postgres-cluster.js';
import { baitOf } from './schema.js';

export async function audit(
  database: PostgresCluster,
  clients: Client[],
  findings: Findings,
): Promise<void> {
  const tasks = await database.query<Task & { id: string; ownerId: number }>(
    `SELECT *, (SELECT count(*)::int FROM "Note" WHERE "taskId" = t.id) AS notes FROM "Task" t`,
  );
  const history = await database.query<{ stamp: string }>('SELECT DISTINCT stamp FROM history');
  const written = new Set(history.map(({ stamp }) => stamp));
  for (const { userId, ledger } of clients) {
    const own = tasks.filter(({ ownerId }) => ownerId === userId);
    ledger.compare(Object.fromEntries(own.map(({ id, ownerId, ...task }) => [id, task])));
    for (const stamp of ledger.stamps.acknowledged)
      findings.check('kept', written.has(stamp), () => `write ${stamp} is not in the database`);
    for (const stamp of ledger.stamps.refused)
      findings.check('refused', !written.has(stamp), () => `write ${stamp} is in the database`);
  }

  for (const team of await database.query<{ id: number; points: number }>('TABLE "Team"')) {
    const added = (outcome: 'acknowledged' | 'unknown'): number =>
      clients
        .filter(({ teamId }) => teamId === team.id)
        .reduce((sum, { ledger }) => sum + ledger.teamPoints[outcome], 0);
    const [least, most] = [added('acknowledged'), added('acknowledged') + added('unknown')];
    const describe = (): string =>
      `team ${team.id} has ${team.points} points, not ${least}–${most}`;
    findings.check('kept', team.points >= least, describe);
    findings.check('refused', team.points <= most, describe);
    const bait = tasks.find(({ id }) => id === baitOf(team.id));
    findings.check('refused', bait?.stamp === 'bait', () => `${baitOf(team.id)} was changed`);
  }

  const creates = await database.query<{ stamp: string; tasks: number; audits: number }>(
    `SELECT stamp, sum(task)::int AS tasks, sum(1 - task)::int AS audits
     FROM (SELECT stamp, 1 AS task FROM history WHERE is_new UNION ALL SELECT stamp, 0 FROM "Audit") s
     GROUP BY stamp`,
  );
  for (const { stamp, tasks: made, audits } of creates) {
    findings.check(
      'whole',
      made === 1 && audits === 1,
      () => `write ${stamp} made ${made} tasks, and its hook ${audits} rows`,
    );
  }
}
