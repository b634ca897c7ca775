import { expect, test } from '@jest/globals';
import { parseRequest } from './parse-request.js';

const requestWith = (prisma: object[]) => ({
  id: 1,
  params: {
    datamodel: '/// "inputObjectTypes":{"prisma":[ é',
    dmmf: { schema: { inputObjectTypes: { prisma, model: [] }, enumTypes: {} } },
  },
});

test.each([
  ['no DMMF', { id: 1, params: {} }],
  ['no input types', requestWith([])],
  [
    'awkward input types',
    requestWith([
      { name: 'Plain', fields: [{ name: 'id', inputTypes: [{ type: 'Int' }] }] },
      { name: 'Text', comment: '}], "{ \\', fields: [{ comment: '🌱\\"}' }] },
      { fields: [], name: 'NameLast' },
      { name: 'Größe', fields: [] },
      { name: 'Long'.repeat(100), fields: [] },
    ]),
  ],
])('a request with %s reads as JSON.parse would read it', (_, request) => {
  const line = JSON.stringify(request);
  expect(JSON.stringify(parseRequest(Buffer.from(line)))).toBe(line);
});

test('an input type gives its properties', () => {
  const line = JSON.stringify(requestWith([{ name: 'Plain', fields: [{ name: 'id' }] }]));
  const { params } = parseRequest(Buffer.from(line)) as ReturnType<typeof requestWith>;
  const [{ name, fields }] = params.dmmf.schema.inputObjectTypes.prisma;
  expect([name, fields]).toEqual(['Plain', [{ name: 'id' }]]);
});

test('a request that is cut short is an error', () => {
  const line = JSON.stringify(requestWith([{ name: 'Plain', fields: [] }]));
  expect(() => parseRequest(Buffer.from(line.split('fields')[0]))).toThrow('ends too soon');
});
