import { existsSync } from 'node:fs';
import { join } from 'node:path';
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

export function testLoadsNoOptionalPart(project) {
  test('starts with nothing of REST or uploads loaded, and none of their packages', async () => {
    const scripts = await loadedScripts(
      project.folder,
      `const { NestFactory } = require('@nestjs/core');
      const { AppModule } = require('./dist/app.module.js');
      const { Adapter } = require('./dist/driver.js');
      await (await (await NestFactory.create(AppModule, new Adapter(), { logger: false })).init()).close()`,
    );
    const ours = scripts.filter((path) => path.startsWith('prisma-nestjs/'));
    expect(ours).toContain('prisma-nestjs/dist/esm/runtime/src/engine/engine.js');
    expect(ours.filter((path) => /\/(rest|uploads|react)\//.test(path))).toEqual([]);
    expect(
      ['@nestjs/swagger', 'flydrive', '@tanstack/react-query'].filter((name) =>
        existsSync(join(project.folder, 'node_modules', name)),
      ),
    ).toEqual([]);
  });
}
