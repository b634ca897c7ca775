// Follows a page as its reader would, and holds each printed answer against the real one.
//
// What differs from a reader's terminal:
// - `npm install prisma-nestjs` gets the tarball.
// - PORT names a free port, which also stands for 3000 in what the server prints.
// - The settings of shell.js keep Prisma from fetching its native engine, and npm takes what its
//   cache has and asks for no audit.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect } from '@jest/globals';
import { readBlocks } from '../../docs/blocks.js';
import { graphqlClient } from '../../support/client.js';
import { mustRun, ROOT, writeFiles } from '../../support/prisma-cli.js';
import { startServer } from '../../support/server-process.js';
import { env } from './shell.js';

const OFFLINE = { npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
const READY = /Ready at \S+|Nest application successfully started/;
const END_OF_OUTPUT = '\n-- the variables --\n';

export const readPage = (file) => readFileSync(join(ROOT, file), 'utf8');

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}

/** In a printed answer, `…` stands for any text. */
const patternOf = (text) =>
  new RegExp(`^${text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*')}$`, 'm');

export class Reader {
  #tarball;
  #server;

  static async in(folder, tarball) {
    const reader = new Reader();
    reader.#tarball = tarball;
    reader.env = { ...env, ...OFFLINE, PORT: await freePort(), PWD: folder };
    return reader;
  }

  get folder() {
    return this.env.PWD;
  }

  get api() {
    return graphqlClient(`http://127.0.0.1:${this.env.PORT}/graphql`);
  }

  /** Gives the number of answers that it checked. A block that it cannot place is an error. */
  async follow(markdown) {
    let output;
    let answers = 0;
    for (const { language, code, path, line } of readBlocks(markdown)) {
      if (path) writeFiles(this.folder, { [path]: code });
      else if (language === 'sh') output = await this.type(code);
      else if (language === 'graphql') output = JSON.stringify(await this.api.send(code));
      else if (language === 'json' || language === 'text') {
        (language === 'json' ? expectJson : expectLines)(output, code);
        answers++;
      } else throw new Error(`The ${language} block at line ${line} names no file.`);
    }
    return answers;
  }

  /** Runs commands, and keeps their folder and variables for the next. A last `npm start` is left running. */
  async type(commands) {
    const [, before] = /^([^]*)^npm start\n$(?![^])/m.exec(commands) ?? [];
    if (before === undefined) return this.#run(commands);
    await this.stop();
    await this.#run(before);
    return this.serve('npm', ['start']);
  }

  async serve(command, args, options = { cwd: this.folder, env: this.env }) {
    await this.stop();
    this.#server = await startServer(command, args, options, READY);
    await this.#untilListening();
    return this.#server.output().replaceAll(`:${this.env.PORT}/`, ':3000/');
  }

  async stop() {
    await this.#server?.stop();
  }

  /** Nest says that it has started just before it listens. */
  async #untilListening(tries = 100) {
    try {
      await this.api.send('{ __typename }');
    } catch (error) {
      if (tries === 0) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
      await this.#untilListening(tries - 1);
    }
  }

  async #run(commands) {
    const script = commands.replace(/(?<=^npm install )prisma-nestjs\b/gm, `'${this.#tarball}'`);
    const lines = ['set -aeo pipefail', script, `printf %s '${END_OF_OUTPUT}'`, 'env -0'];
    const options = { cwd: this.folder, env: this.env };
    const { stdout } = await mustRun('bash', ['-c', lines.join('\n')], options);
    const [output, variables] = stdout.split(END_OF_OUTPUT);
    this.env = Object.fromEntries(
      variables
        .split('\0')
        .filter(Boolean)
        .map((entry) => entry.split(/=(.*)/s, 2)),
    );
    return output;
  }
}

function expectJson(output, printed) {
  const loosen = (_, value) =>
    typeof value === 'string' && value.includes('…')
      ? expect.stringMatching(patternOf(value))
      : value;
  expect(JSON.parse(output)).toEqual(JSON.parse(printed, loosen));
}

function expectLines(output, printed) {
  for (const line of printed.trimEnd().split('\n'))
    expect(stripVTControlCharacters(output)).toMatch(patternOf(line));
}
