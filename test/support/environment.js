// Jest's Node environment, on an ordinary global object. In Jest's own, each use of a global such as
// Array or Symbol goes through an interceptor, which slows GraphQL and Prisma several times over.
import v8 from 'node:v8';
import vm from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

export default class PlainGlobalEnvironment extends TestEnvironment {
  constructor(config, context) {
    // Each test file loads Nest and Prisma anew, and most end before optimizing them could pay.
    // One that runs long says so in its first comment: @optimized
    const prefix = 'optimized' in context.docblockPragmas ? '--' : '--no-';
    for (const flag of ['opt', 'wasm-dynamic-tiering', 'wasm-tier-up'])
      v8.setFlagsFromString(prefix + flag);
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    try {
      super(config, context);
    } finally {
      vm.createContext = createContext;
    }
  }
}
