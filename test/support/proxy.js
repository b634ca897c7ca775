import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A loopback proxy in front of a test's own server, whose connections the test can cut. */
export async function startProxy(url) {
  const target = new URL(url);
  const sockets = new Set();
  const proxy = { isDown: false, cutAt: undefined };
  proxy.cut = () => {
    proxy.isDown = true;
    for (const socket of sockets) socket.destroy();
  };

  const server = createServer((client) => {
    if (proxy.isDown) return client.destroy();
    const upstream = connect(Number(target.port), target.hostname);
    for (const socket of [client, upstream]) {
      sockets.add(socket);
      socket
        .on('error', () => {})
        .on('close', () => [client, upstream].forEach((end) => sockets.delete(end.destroy())));
    }
    client.on('data', (data) =>
      proxy.cutAt?.test(data.toString('latin1')) ? proxy.cut() : upstream.write(data),
    );
    upstream.pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  proxy.url = Object.assign(new URL(url), {
    hostname: '127.0.0.1',
    port: server.address().port,
  }).href;
  proxy.restore = () => Object.assign(proxy, { isDown: false, cutAt: undefined });
  proxy.close = () => {
    proxy.cut();
    server.close();
  };
  return proxy;
}
