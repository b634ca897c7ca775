// Runs Jest with ES modules on. With no --selectProjects, it runs the suites that need no service.
import { spawnSync } from 'node:child_process';

const given = process.argv.slice(2);
const projects = given.includes('--selectProjects')
  ? []
  : ['--selectProjects', 'unit', 'generator', 'behaviour', 'admin', 'cli', 'example'];
const node = ['--experimental-vm-modules', '--no-warnings'];
const { status } = spawnSync(
  process.execPath,
  [...node, 'node_modules/jest/bin/jest.js', ...given, ...projects],
  {
    stdio: 'inherit',
  },
);
process.exit(status ?? 1);
