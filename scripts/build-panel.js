// Builds the admin panel into dist/panel: its script, the parts that load on demand, and its languages.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import { buildSync } from 'esbuild';
import { bundle } from './bundle.js';
import { ownWords, panelPhrases } from './panel-phrases.js';

const OUT = 'dist/panel';
const PANEL = 'libs/admin/panel';

/** What a user's module may import, by the file that exports the panel's own copy. */
const SHARED = {
  react: 'react',
  'react/jsx-runtime': 'jsx-runtime',
  '@mui/material': 'material',
};

/** react-admin's language packs, and what each exports its messages as. */
const PACKS = {
  de: ['@haleos/ra-language-german', 'formalGermanMessages'],
  es: ['@blackbox-vision/ra-language-spanish', 'default'],
  fr: ['ra-language-french', 'default'],
  zh: ['@haxqer/ra-language-chinese', 'default'],
};

export async function buildPanel() {
  const sourceOf = (file) => `${PANEL}/extensions/shared/${file}.ts`;
  const outputs = await bundle(`${PANEL}/main.tsx`, 'panel', {
    entryPoints: Object.fromEntries(
      Object.values(SHARED).map((file) => [`chunks/${file}`, sourceOf(file)]),
    ),
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[hash]',
    packages: Object.values(PACKS).map(([name]) => name),
  });
  const inOut = (path) => relative(OUT, path).replaceAll('\\', '/');
  const first = outputs[`${OUT}/panel.js`].imports.filter(({ kind }) => kind !== 'dynamic-import');
  const manifest = {
    files: Object.keys(outputs).map(inOut),
    preloaded: first.map(({ path }) => inOut(path)),
    shared: Object.fromEntries(
      Object.entries(SHARED).map(([name, file]) => [
        name,
        { path: `chunks/${file}.js`, exports: outputs[`${OUT}/chunks/${file}.js`].exports },
      ]),
    ),
    languages: ['en', ...Object.keys(PACKS)],
  };
  writeFileSync(`${OUT}/manifest.json`, JSON.stringify(manifest));
  writeLanguages();
}

function writeLanguages() {
  mkdirSync(`${OUT}/languages`);
  const write = (code, language) =>
    writeFileSync(`${OUT}/languages/${code}.json`, JSON.stringify(language, null, 1));
  for (const [code, [name, exported]] of Object.entries(PACKS)) {
    const pack = load(name);
    const { ra } = pack[exported] ?? pack;
    const { ra: lacking = {}, panel } = ownWords(code);
    for (const [group, messages] of Object.entries(lacking))
      ra[group] = { ...messages, ...ra[group] };
    write(code, { ra, panel });
  }
  // The start for a new translation.
  const phrases = panelPhrases().phrases.map((phrase) => [phrase, phrase]);
  write('en', { panel: Object.fromEntries(phrases) });
}

/** Through esbuild, since the packs come in every kind of module. */
function load(name) {
  const { outputFiles } = buildSync({
    stdin: { contents: `module.exports = require('${name}')`, resolveDir: '.' },
    bundle: true,
    format: 'cjs',
    write: false,
  });
  const module = {};
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}
