// Prisma speaks JSON-RPC to a generator: a request on each line of stdin, and answers on stderr.
// Its own generatorHandler decodes and parses each line whole, and a line can be 100 MB long.
import type {
  GeneratorConfig,
  GeneratorManifest,
  GeneratorOptions,
} from '@prisma/generator-helper';
import { parseRequest } from './parse-request.js';
import { readLines } from './read-lines.js';

export interface Generator {
  manifest(config: GeneratorConfig): GeneratorManifest;
  generate(request: GeneratorOptions): void;
}

type Request = { id: number } & (
  | { method: 'getManifest'; params: GeneratorConfig }
  | { method: 'generate'; params: GeneratorOptions }
);

const SERVER_ERROR = -32000;

/** Serves until Prisma ends the process. With `--watch`, that may be many generations later. */
export function answerPrisma(generator: Generator): void {
  readLines(process.stdin, (line) => {
    const request = parseRequest(line) as Request;
    const response = { jsonrpc: '2.0', id: request.id, ...answer(generator, request) };
    process.stderr.write(`${JSON.stringify(response)}\n`);
  });
}

function answer(generator: Generator, request: Request): object {
  try {
    switch (request.method) {
      case 'getManifest':
        return { result: { manifest: generator.manifest(request.params) } };
      case 'generate':
        return { result: generator.generate(request.params) };
      default:
        throw new Error(`prisma-nestjs does not know Prisma's "${(request as Request).method}".`);
    }
  } catch (error) {
    const { message, stack } = error as Error;
    return { error: { code: SERVER_ERROR, message, data: { stack } } };
  }
}
