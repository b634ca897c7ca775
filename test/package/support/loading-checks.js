import { expect, test } from '@jest/globals';
import { loadedScripts } from './loaded-scripts.js';

const GENERATOR_PACKAGES = /^(@prisma\/generator-helper|get-tsconfig|pluralize|prisma)\//;

export function testLoadsRuntimeAlone(installation, { load, flags = [], build }) {
  test(`${[load, ...flags].join(' ')} loads the ${build} runtime and no generator code`, async () => {
    const statement = `await ${load}('prisma-nestjs'); await ${load}('prisma-nestjs/internal')`;
    const scripts = await loadedScripts(installation.folder, statement, flags);
    const runtime = `prisma-nestjs/dist/${build}/runtime/`;
    const schema = `prisma-nestjs/dist/${build}/schema/`;
    const others = scripts.filter((path) => !path.startsWith(runtime) && !path.startsWith(schema));

    expect(scripts).toContain(`${runtime}src/index.js`);
    expect(others.filter((path) => path.startsWith('prisma-nestjs/'))).toEqual([]);
    expect(others.filter((path) => GENERATOR_PACKAGES.test(path))).toEqual([]);
  });
}
