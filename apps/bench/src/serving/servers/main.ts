// One contender's process: node --expose-gc main.js <launch as JSON>
import { countSql } from './count-sql.js';
import type { Launch, Question, Start, Usage } from './launch.js';

const launch = JSON.parse(process.argv[2]!) as Launch;
const { start, requirePeer } = (await import(`./${launch.server}.js`)) as {
  start: Start;
  requirePeer?: NodeJS.Require;
};
const counts = countSql(requirePeer ? requirePeer('pg') : (await import('pg')).default);

process.on('disconnect', () => process.exit());
process.on('message', (question: Question) => {
  if (question === 'collect') gc!();
  const { user, system } = process.cpuUsage();
  process.send!({
    ...counts,
    cpuMs: (user + system) / 1000,
    peakBytes: process.resourceUsage().maxRSS * 1024,
    heapBytes: process.memoryUsage().heapUsed,
  } satisfies Usage);
});
process.send!(await start(launch));
