import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './redis.js';

/** Starts a PgBouncer of its own on loopback, in transaction mode, before the database at `url`. */
export async function startPgBouncer(url) {
  const { hostname, port: upstream, username, password, pathname } = new URL(url);
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'pgbouncer-'))];
  const login = `user=${username}${password && ` password=${password}`}`;
  chmodSync(folder, 0o755);
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]
${pathname.slice(1)} = host=${hostname} port=${upstream} ${login}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 3
server_round_robin = 1
log_connections = 0
log_disconnections = 0
`,
  );
  // It refuses to run as root.
  const user = process.getuid?.() === 0 ? ['--user', 'nobody'] : [];
  const bouncer = spawn('pgbouncer', [...user, join(folder, 'pgbouncer.ini')], {
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` },
  });
  const exited = once(bouncer, 'close');
  let output = '';
  await new Promise((resolve, reject) => {
    bouncer.stderr.on('data', (chunk) => {
      output += chunk;
      if (output.includes('process up')) resolve();
    });
    exited.then(() => reject(new Error(`PgBouncer stopped:\n${output}`)), reject);
  });
  return {
    url: Object.assign(new URL(url), { hostname: '127.0.0.1', port }).href,
    async stop() {
      bouncer.kill();
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}
