// docs/troubleshooting.md quotes our own messages in `text` blocks, and other tools' in `console`.
import { expect, test } from '@jest/globals';
import { pageBlocks, read, SOURCES } from './sources.js';
import { parse, textsOf } from './syntax.js';

const escaped = (text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

const TEMPLATES = SOURCES.filter((file) => /^libs\/\w+\/src\/(?!.*\.spec\.)/.test(file))
  .flatMap((file) => textsOf(parse(file, read(file))))
  // Prisma's faults are worded with `{}` for the model.
  .map((parts) => parts.flatMap((part) => part.split('{}')))
  .filter((parts) => parts.join('').length >= 10)
  .map((parts) => new RegExp(`^${parts.map(escaped).join('(.*)')}$`));

/** Whether the source has this text, with a name, a number or another of its texts in each hole. */
function isOurs(text) {
  const fills = (hole) => /^\S*(, \S+)*$/.test(hole) || (hole !== text && isOurs(hole));
  const matches = (words) => TEMPLATES.some((one) => one.exec(words)?.slice(1).every(fills));
  // A refused argument's path is put before its message.
  return matches(text) || matches(text.replace(/^\S+ /, ''));
}

test('each of our messages that the page quotes is in the source, word for word', () => {
  const quoted = pageBlocks('docs/troubleshooting.md')
    .filter(({ language }) => language === 'text')
    .map(({ code }) => code.trim());
  expect(quoted.length).toBeGreaterThan(15);
  expect(quoted.filter((message) => !isOurs(message))).toEqual([]);
});

test.each([
  'The generated code comes from an older version of this package. Run "prisma generate".',
  'The generated code comes from another version of this package.',
  'You may not ever create this Post.',
  "Reads use Prisma's model calls, since the client has been extended.",
])('a message in other words is not: %s', (message) => {
  expect(isOurs(message)).toBe(false);
});
