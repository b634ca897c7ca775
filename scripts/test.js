// Runs Jest with ES modules on. With no --selectProjects, it runs the suites that need no service.
import { spawnSync } from 'node:child_process';

const given = process.argv.slice(2);
const projects = given.includes('--selectProjects')
  ? []
  : ['--selectProjects', 'unit', 'generator', 'behaviour', 'admin', 'cli', 'example'];
// Each test file loads Nest and Prisma anew, and ends before optimizing them could pay.
const unoptimized = ['--no-opt', '--no-wasm-dynamic-tiering', '--no-wasm-tier-up'];
const node = ['--experimental-vm-modules', '--no-warnings', ...unoptimized];
const { status } = spawnSync(
  process.execPath,
  [...node, 'node_modules/jest/bin/jest.js', ...given, ...projects],
  {
    stdio: 'inherit',
  },
);
process.exit(status ?? 1);
