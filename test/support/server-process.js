import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts a server, and waits until it prints the URL of its GraphQL endpoint, or the one that `ready` finds. */
export async function startServer(
  command,
  args,
  options,
  ready = /http:\/\/127\.0\.0\.1:\d+\/graphql/,
) {
  // A group of its own, so that stopping `npm start` stops what that started too.
  const child = spawn(command, args, {
    ...options,
    env: { ...process.env, PORT: '0', ...options.env },
    detached: true,
  });
  const exited = once(child, 'close');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const [found] = ready.exec(output) ?? [];
      if (found) resolve(found);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(() => reject(new Error(`The server stopped:\n${output}`)), reject);
  });
  return {
    url,
    output: () => output,
    async stop() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
      await exited;
    },
  };
}
