// Compiled reads beside the fallback where no foreign key has an index, as Prisma leaves them on PostgreSQL.
import { Database } from './databases/database.js';
import { printFigures } from './figures.js';
import { measure } from './measure.js';
import { contendersOf, type Plan } from './plan.js';
import { printRatios } from './ratios.js';
import { ServerProcess } from './server-process.js';
import { READS } from './shapes/shapes.js';
import { UNINDEXED_TARGETS } from './targets.js';

export async function benchUnindexed(plan: Plan): Promise<void> {
  const shapes = plan.shapes.filter((shape) => READS.includes(shape));
  const contenders = contendersOf(plan, ['compiled', 'fallback']);
  const figures = await Database.using(
    plan.engine,
    { rows: plan.data, isIndexed: false },
    (database) =>
      ServerProcess.using(contenders, plan, database, (servers) =>
        measure({ ...plan, shapes }, servers),
      ),
  );
  printFigures(figures);
  printRatios(figures, UNINDEXED_TARGETS);
}
