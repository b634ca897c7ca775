import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { Disk } from 'flydrive';
import { S3Driver } from '../../rest-tools/node_modules/flydrive/build/drivers/s3/main.js';
import { ROOT } from '../../support/prisma-cli.js';

// As a process, since Jest would give its router the wrong path-to-regexp.
const S3RVER = join(ROOT, 'test/rest-tools/node_modules/s3rver/bin/s3rver.js');

/** Starts s3rver on loopback, and gives a function that makes a disk on a new bucket. */
export function useS3() {
  let server;
  let exited;
  let endpoint;
  let directory;
  let count = 0;
  beforeAll(async () => {
    directory = mkdtempSync(join(tmpdir(), 's3-'));
    const args = ['--address', '127.0.0.1', '--port', '0', '--silent', '--directory', directory];
    server = spawn(process.execPath, [S3RVER, ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
    exited = once(server, 'exit');
    for await (const text of server.stdout.iterator({ destroyOnReturn: false })) {
      const [address] = /127\.0\.0\.1:\d+/.exec(text) ?? [];
      if (address) return void (endpoint = `http://${address}`);
    }
    throw new Error('s3rver did not start. To install it: npm ci --prefix test/rest-tools');
  });
  afterAll(async () => {
    server.kill();
    await exited;
    rmSync(directory, { recursive: true });
  });
  return async (more = {}) => {
    const bucket = `bucket-${++count}`;
    await fetch(`${endpoint}/${bucket}`, { method: 'PUT' });
    return new Disk(
      new S3Driver({
        // With all of these given, the SDK asks no other host for them.
        credentials: { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER' },
        region: 'us-east-1',
        defaultsMode: 'standard',
        endpoint,
        forcePathStyle: true,
        requestChecksumCalculation: 'WHEN_REQUIRED',
        bucket,
        visibility: 'private',
        supportsACL: false,
        ...more,
      }),
    );
  };
}
