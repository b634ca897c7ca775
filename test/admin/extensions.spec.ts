// What the server makes of the options for actions, pages, controls and languages.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from '@jest/globals';
import { buildSchema } from 'graphql';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { describeAction } from '../../dist/esm/admin/src/extensions/describe-action.js';
import { ModuleFiles } from '../../dist/esm/admin/src/extensions/module-files.js';
import { manifest } from '../../dist/esm/admin/src/http/built-files.js';
import { language } from '../../dist/esm/admin/src/http/languages.js';
import { removeFolder, scratchFolder } from '../support/project.js';

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

describe("a user's module", () => {
  const add = (content, name = 'page.js') => {
    writeFileSync(join(folder, 'page.js'), content);
    const modules = new ModuleFiles('/admin', manifest().shared);
    const url = modules.add(join(folder, name), 'pages[0].module');
    return modules.get(url.replace('/admin/modules/', ''));
  };
  const TEXT = "export default () => 'é';";

  test.each([
    ['UTF-8', TEXT],
    ['UTF-8 with a mark', `\uFEFF${TEXT}`],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ])('is read in %s', (_, content) => expect(add(content)).toBe(TEXT));

  test.each([
    [Buffer.from(TEXT, 'latin1'), /cannot be read: .*utf-8/],
    ['export default () => <p />;', 'It has JSX or types. Compile'],
    ['export default (a: string) => a;', 'Compile JSX and TypeScript first'],
    ['module.exports = () => null;', 'must have a component as its default export'],
    [`import './other.js'; ${TEXT}`, 'imports "./other.js", and the panel has only react,'],
    [`import { Slider } from '@mui/material'; ${TEXT}`, 'imports Slider from "@mui/material"'],
  ])('%s stops the start', (content, message) => expect(() => add(content)).toThrow(message));

  test('that is missing is named', () =>
    expect(() => add(TEXT, 'gone.js')).toThrow(/ pages\[0\]\.module .*gone\.js, which cannot be/));
});

describe('an action', () => {
  const schema = buildSchema(`
    type Query { a: Int }
    input PostWhereUniqueInput { id: Int }
    input Options { force: Boolean }
    scalar Email
    type Mutation { send(where: PostWhereUniqueInput, to: [Email!], options: Options): Int }`);
  const post = {
    name: 'Post',
    key: { parts: [{ column: 'id' }] },
    inputs: { unique: 'PostWhereUniqueInput' },
  };
  const describeOne = (mutation, resource = post) =>
    describeAction(schema, resource, { label: 'Send', mutation }, 'actions[0]');

  test('has a field for each variable that names no record', () => {
    const { records, fields } = describeOne(
      'mutation ($where: PostWhereUniqueInput!, $to: [Email!]!, $options: Options) { send(where: $where, to: $to, options: $options) }',
    );
    expect(records).toEqual([{ name: 'where', takes: 'unique' }]);
    expect(fields).toMatchObject([
      { label: 'To', type: 'String', list: true, create: 'required' },
      { label: 'Options', type: 'Json', list: false, create: 'optional' },
    ]);
  });

  test.each([
    ['mutation { sent }', post, 'is not valid: Cannot query field "sent"'],
    ['{ a }', post, 'must be one mutation'],
    ['mutation { send }', post, 'must name its records with $id, $ids or $where.'],
    ['mutation { send }', { name: 'Tally' }, 'is for Tally, which has no id.'],
  ])('%s is refused', (mutation, resource, message) =>
    expect(() => describeOne(mutation, resource)).toThrow(message),
  );
});

test("a region's language builds on the general one, and tells strangers no label", async () => {
  const own = {
    de: { panel: { Language: 'Zunge' }, labels: { Salaries: 'Gehälter' } },
    'de-CH': { ra: { action: { close: 'Schliessen' } } },
  };
  const words = await language('de-CH', own);
  expect(words).toMatchObject({
    panel: { Home: 'Startseite', Language: 'Zunge' },
    ra: { action: { close: 'Schliessen', search: 'Suchen' } },
  });
  expect(JSON.stringify(words)).not.toContain('Salaries');
  expect(await language('../manifest', own)).toBeUndefined();
});

const page = { path: 'a', label: 'A', module: 'a.js' };
test.each([
  [{ locale: 'it' }, 'is "it". The panel has en, de, es, fr, zh'],
  [{ languages: { Italian: {} } }, 'has "Italian", which is no code'],
  [{ languages: { it: { panel: { Home: 1 } } } }, 'must have text for "Home"'],
  [{ pages: [page, { ...page, path: '/A' }] }, 'has the path of an earlier page'],
  [{ pages: [{ ...page, module: undefined }] }, 'must be the path or file: URL of an ES module'],
  [{ models: { Post: { actions: [{ label: 'Go' }] } } }, /option mutation .*Post\.actions\[0\]/],
])('%j is refused', (options, message) =>
  expect(() => PrismaAdminModule.forRoot(options)).toThrow(message),
);
