// Bundles a browser app, with the licences of the packages in it.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Gives esbuild's account of each file that it wrote. `packages` are those that the folder has parts of besides. */
export async function bundle(entry, name, { packages = [], ...options } = {}) {
  const outdir = `dist/${name}`;
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    outdir,
    bundle: true,
    minify: true,
    target: 'es2022',
    define: { 'process.env.NODE_ENV': '"production"' },
    legalComments: 'none',
    banner: { js: '/*! The licences of the packages in this file are in LICENSES.txt. */' },
    metafile: true,
    ...options,
    entryPoints: { [name]: entry, ...options.entryPoints },
  });
  const folders = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])
    .concat(packages.map((item) => `node_modules/${item}`));
  writeFileSync(`${outdir}/LICENSES.txt`, [...new Set(folders)].sort().map(licence).join('\n\n\n'));
  return metafile.outputs;
}

function licence(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((item) => /^licen[cs]e/i.test(item));
  const text = file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : '';
  return `${name} ${version} (${license})\n\n${text}`;
}
