// One contender's process: node --expose-gc main.js <launch as JSON>
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { counts } from './count-sql.js';
import type { Launch, Question, Start, Usage } from './launch.js';

const launch = JSON.parse(process.argv[2]!) as Launch;
const { start } = (await import(`./${launch.server}.js`)) as { start: Start };

const delays = monitorEventLoopDelay({ resolution: 1 });

process.on('disconnect', () => process.exit());
process.on('message', (question: Question) => {
  if (question === 'collect') gc!();
  if (question === 'watchStalls') {
    delays.enable();
    delays.reset();
  }
  const { user, system } = process.cpuUsage();
  process.send!({
    ...counts,
    cpuMs: (user + system) / 1000,
    peakBytes: process.resourceUsage().maxRSS * 1024,
    heapBytes: process.memoryUsage().heapUsed,
    stallMs: delays.max / 1e6,
  } satisfies Usage);
});
process.send!(await start(launch));
