// Bundles a browser app into one script, with the licences of the packages in it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

export async function bundle(entry, name) {
  const outfile = `dist/${name}/${name}.js`;
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    target: 'es2022',
    define: { 'process.env.NODE_ENV': '"production"' },
    legalComments: 'none',
    banner: {
      js: '/*! The licences of the packages in this file are in LICENSES.txt beside it. */',
    },
    metafile: true,
  });
  const folders = Object.keys(metafile.outputs[outfile].inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  writeFileSync(
    `dist/${name}/LICENSES.txt`,
    [...new Set(folders)].sort().map(licence).join('\n\n\n'),
  );
}

function licence(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((item) => /^licen[cs]e/i.test(item));
  const text = file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : '';
  return `${name} ${version} (${license})\n\n${text}`;
}
