// A Dockerfile's steps with no engine: each stage is a folder, which stands for its WORKDIR.
import { cpSync, readFileSync, statSync } from 'node:fs';
import { basename, join, matchesGlob, posix, relative } from 'node:path';
import { mustRun } from '../../support/prisma-cli.js';
import { cloneInstallation } from './installation.js';

/** Gives each stage by its name, and the last as `final`: `{ folder, env, command }`. */
export async function buildStages(context, newFolder, env) {
  const lines = (name) =>
    readFileSync(join(context, name), 'utf8')
      .split('\n')
      .filter((line) => line && !line.startsWith('#'));
  const ignored = lines('.dockerignore');
  const isSent = (path) => !ignored.some((glob) => matchesGlob(relative(context, path), glob));
  const stages = {};
  let stage;

  const steps = {
    FROM(text) {
      const [base, , name = 'final'] = text.split(' ');
      stage = stages[name] = { env: {}, ...stages[base], folder: newFolder() };
      if (stages[base]) cloneInstallation(stages[base].folder, stage.folder);
    },
    COPY(text) {
      const from = stages[/--from=(\S+)/.exec(text)?.[1]];
      const sources = text.split(' ').filter((word) => !word.startsWith('--'));
      const target = join(stage.folder, sources.pop());
      for (const source of sources) {
        const path = from
          ? join(from.folder, posix.relative(from.workdir, source))
          : join(context, source);
        if (!statSync(path).isDirectory()) cpSync(path, join(target, basename(path)));
        else if (from) cloneInstallation(path, target);
        else cpSync(path, target, { recursive: true, filter: isSent });
      }
    },
    RUN: (text) =>
      mustRun('sh', ['-c', text], { cwd: stage.folder, env: { ...env, ...stage.env } }),
    ENV: (text) => (stage.env = { ...stage.env, ...Object.fromEntries([text.split('=')]) }),
    WORKDIR: (text) => (stage.workdir = text),
    CMD: (text) => (stage.command = JSON.parse(text)),
    // These mean something only to an engine.
    USER() {},
    EXPOSE() {},
  };
  for (const line of lines('Dockerfile')) {
    const [name, text] = line.split(/ (.*)/);
    await steps[name](text);
  }
  return stages;
}
