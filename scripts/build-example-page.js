// Bundles the example's React page, which the example serves at /app.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const outdir = 'dist/example-page';
const { outputFiles } = await build({
  entryPoints: ['main.tsx', 'index.html', 'style.css'].map((name) => `apps/example/web/${name}`),
  loader: { '.html': 'copy' },
  outdir,
  bundle: true,
  minify: true,
  target: 'es2022',
  write: false,
});

// An example that is running may be reading them.
mkdirSync(outdir, { recursive: true });
for (const { path, contents } of outputFiles) {
  if (!existsSync(path) || !readFileSync(path).equals(contents)) writeFileSync(path, contents);
}
