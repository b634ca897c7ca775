// Many tenants on two servers, while their database and Redis are restarted: npm run soak
import { parseArgs } from 'node:util';
import { printTable } from '../report.js';
import { Findings } from './findings.js';
import { redisRetries } from './outages.js';
import { Rig } from './rig.js';
import { Soak, type Settings } from './soak.js';

function refuse(): never {
  console.error(`Usage: npm run soak -- [--seconds 300] [--clients 200] [--tenants 20] [--rate 100]
Each is a whole number: at least 20 seconds, two tenants, and for each tenant a client and two
requests a second.`);
  process.exit(2);
}

function readSettings(): Settings {
  const settings: Settings = { seconds: 300, clients: 200, tenants: 20, rate: 100 };
  const options = Object.fromEntries(
    Object.keys(settings).map((name) => [name, { type: 'string' as const }]),
  );
  try {
    for (const [name, value] of Object.entries(parseArgs({ options }).values))
      settings[name as keyof Settings] = Number(value);
  } catch {
    refuse();
  }
  const { seconds, clients, tenants, rate } = settings;
  const isSound = seconds >= 20 && tenants >= 2 && clients >= tenants && rate >= 2 * tenants;
  return isSound && Object.values(settings).every(Number.isInteger) ? settings : refuse();
}

const settings = readSettings();
const interrupted = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  process.on(signal, () => interrupted.abort(`Stopped by ${signal}.`));
// A fault of the script's own must not leave its servers running.
process.on('uncaughtException', (error) => interrupted.abort(error));

const [rig, findings] = [new Rig(), new Findings()];
let hasHeld = false;
try {
  const { seconds, clients, tenants, rate } = settings;
  const retries = redisRetries(seconds);
  console.log(
    `${clients} clients of ${tenants} tenants, up to ${rate} requests a second, for ${seconds} s. ` +
      `ioredis retries ${retries} times.`,
  );
  await rig.start(clients, tenants, retries);
  const soak = new Soak(rig, settings, findings);
  await soak.run(interrupted.signal);

  printTable([...soak.figures].map(([Measure, Result]) => ({ Measure, Result })));
  findings.print();
  hasHeld = findings.haveHeld && !interrupted.signal.aborted;
} catch (error) {
  console.error(interrupted.signal.reason ?? error);
} finally {
  await rig.remove();
}
if (!hasHeld && !interrupted.signal.aborted) {
  for (const [index, { log }] of rig.servers.entries())
    for (const [message, count] of log) console.log(`Server ${index + 1}, ${count} x: ${message}`);
}
console.log(hasHeld ? 'Every promise held.' : 'FAILED.');
process.exit(hasHeld ? 0 : 1);
