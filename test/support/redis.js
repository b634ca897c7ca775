import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a Redis of its own on loopback, which keeps nothing on disk. */
export async function startRedis(port = undefined) {
  port ??= await freePort();
  const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '']);
  const exited = once(redis, 'close');
  let output = '';
  await new Promise((resolve, reject) => {
    redis.stdout.on('data', (chunk) => {
      output += chunk;
      if (output.includes('Ready to accept connections')) resolve();
    });
    exited.then(() => reject(new Error(`Redis stopped:\n${output}`)), reject);
  });
  return {
    port,
    async stop() {
      redis.kill();
      await exited;
    },
  };
}
