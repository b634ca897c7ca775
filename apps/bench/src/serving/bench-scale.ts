// Whether a page costs the same in tables of ten times the rows.
import { repeatData } from './data/copies.js';
import { Database } from './databases/database.js';
import { printFigures } from './figures.js';
import { measure } from './measure.js';
import { contendersOf, type Plan } from './plan.js';
import { printRatios } from './ratios.js';
import { ServerProcess } from './server-process.js';
import { READS } from './shapes/shapes.js';
import { scaleTargets } from './targets.js';

const COPIES = 10;

export async function benchScale(plan: Plan): Promise<void> {
  const { engine, data } = plan;
  const shapes = plan.shapes.filter((shape) => READS.includes(shape));
  // The second is there to check the answers of the first, and to show what the database itself costs.
  const small = contendersOf(plan, [
    'compiled',
    engine.provider === 'postgresql' ? 'postgraphile' : 'fallback',
  ]);
  const large = small.map((item) => ({
    ...item,
    label: `${item.label}, ${COPIES} times the rows`,
  }));
  const figures = await Database.using(engine, { rows: data, isIndexed: true }, (once) =>
    Database.using(engine, { rows: repeatData(data, COPIES), isIndexed: true }, (repeated) =>
      ServerProcess.using(small, plan, once, (first) =>
        ServerProcess.using(large, plan, repeated, (second) =>
          measure(
            { ...plan, shapes },
            first.flatMap((server, at) => [server, second[at]!]),
          ),
        ),
      ),
    ),
  );
  printFigures(figures);
  printRatios(
    figures,
    small.flatMap((contender, at) => scaleTargets(large[at]!, contender)),
  );
}
