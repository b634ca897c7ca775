import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { drawChart } from './chart.js';
import { CONTENDERS, isMeasuredOn, type ContenderName } from './contenders.js';
import { Database } from './databases/database.js';
import { printFigures } from './figures.js';
import { measure } from './measure.js';
import { contendersOf, type Plan } from './plan.js';
import { printRatios } from './ratios.js';
import { ServerProcess } from './server-process.js';
import { OTHER_DATABASE_TARGETS, POSTGRES_TARGETS } from './targets.js';

export async function benchThroughput(plan: Plan): Promise<void> {
  const isPostgres = plan.engine.provider === 'postgresql';
  const usual: ContenderName[] = isPostgres
    ? (Object.keys(CONTENDERS) as ContenderName[])
    : ['apollo', 'jit', 'baseline', 'pothos'];
  const contenders = contendersOf(plan, usual).filter((contender) =>
    plan.shapes.some((shape) => isMeasuredOn(contender, shape)),
  );
  const figures = await Database.using(
    plan.engine,
    { rows: plan.data, isIndexed: true },
    (database) =>
      ServerProcess.using(contenders, plan, database, (servers) => measure(plan, servers)),
  );
  printFigures(figures);
  printRatios(figures, isPostgres ? POSTGRES_TARGETS : OTHER_DATABASE_TARGETS);
  if (!plan.chart) return;
  mkdirSync(dirname(plan.chart), { recursive: true });
  writeFileSync(plan.chart, drawChart(figures, plan.engine.label));
}
