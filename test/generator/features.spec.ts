import { expect, test } from '@jest/globals';
import { useGenerator } from '../support/generator.js';

const MODELS = `
model Plot {
  id       Int       @id
  label    String
  rev      Int       @default(1)
  edits    Int       @default(0)
  notes    Json?
  goneAt   DateTime?
  seenAt   DateTime? @updatedAt
  nodeId   Int?
  plants   Plant[]
}

model Plant {
  id     Int    @id
  name   String
  height Float
  plotId Int
  plot   Plot   @relation(fields: [plotId], references: [id])
}

model Seed {
  code     String  @id
  photo    String?
  photoUrl String?
}`;
const generate = useGenerator(MODELS);
const derived = (sql, more = 'type: Int') => ({
  Plant: `@@NestJS.derived("tall", ${more}, sql: ${JSON.stringify(sql)})`,
});
const upload = (rest) => ({ 'Plant.name': `@NestJS.upload${rest}` });

test.each([
  [{ Plot: '@@NestJS.softDelete' }, /Plot: @@NestJS.softDelete needs a field/],
  [{ Plot: '@@NestJS.softDelete("gonAt")' }, /names no column.*Did you mean goneAt/],
  [{ Plot: '@@NestJS.softDelete(label)' }, /needs a nullable time/],
  [{ Plot: '@@NestJS.softDelete(seenAt)' }, /no default and no @updatedAt/],
  [
    { 'Plant.height': '@NestJS.version' },
    /Plant.height: @NestJS.version needs a required Int with a fixed default/,
  ],
  [
    { 'Plot.rev': '@NestJS.version', 'Plot.edits': '@NestJS.version' },
    /Plot.edits: a model has one/,
  ],
  [{ 'Plot.rev': '@NestJS.version @NestJS.hide' }, /that clients can read/],
  [{ 'Plot.id': '@NestJS.restricted' }, /Plot.id: @NestJS.restricted cannot stand on an id/],
  [{ 'Plant.plotId': '@NestJS.restricted' }, /on the key of a relation/],
  [{ 'Plant.plot': '@NestJS.restricted' }, /cannot stand on this relation/],
  [
    { 'Plot.label': '@NestJS.json("Address")' },
    /is for a Json column. For a String, use @NestJS.scalar/,
  ],
  [{ 'Plot.notes': '@NestJS.json("A") @NestJS.scalar("B")' }, /both give its type/],
  [{ 'Plant.plot': '@NestJS.collapseTo(update)' }, /does not know "update"/],
  [
    { 'Plant.plot': '@NestJS.collapseTo(create) @NestJS.nested(connect)' },
    /Plant.plot: @NestJS.collapseTo\(create\) needs that nested write/,
  ],
  [{ Plant: '@@NestJS.search()' }, /needs at least one field/],
  [
    { Plant: '@@NestJS.search(name, plot.lable)' },
    /lists plot.lable, but Plot has no column "lable". Did you mean label/,
  ],
  [{ Plant: '@@NestJS.search(height)' }, /only text and integers/],
  [
    { Plant: '@@NestJS.search(plot.label)', 'Plot.label': '@NestJS.hide(output)' },
    /Plot.label is hidden from filters/,
  ],
  [{ Plant: '@@NestJS.filter("tall")' }, /needs a type/],
  [{ Plant: '@@NestJS.filter("tall", type: Bool)' }, /does not know the type "Bool"/],
  [{ Plant: '@@NestJS.filter("name", type: String)' }, /would both be "name"/],
  [{ Plant: '@@NestJS.derived("name", type: Int, sql: "1")' }, /has the name of another field/],
  [{ 'Plant.height': '@NestJS.upload' }, /Plant.height: @NestJS.upload needs a String column/],
  [{ 'Plant.plot': '@NestJS.upload' }, /cannot stand on this relation/],
  [{ 'Seed.code': '@NestJS.upload' }, /Seed.code: @NestJS.upload cannot stand on an id/],
  [{ 'Seed.photo': '@NestJS.upload' }, /adds the field photoUrl, which the model has/],
  [upload('(maxSize: "5 lots")'), /needs a maxSize from "1B" to "5GB"/],
  [upload('(maxSize: "6GB")'), /needs a maxSize from "1B" to "5GB"/],
  [upload('(accept: [".png"])'), /needs media types in accept.*and has ".png"/],
  [upload('(accept: [])'), /needs media types in accept/],
  [upload('(size: "5MB")'), /"size"/],
  [upload(' @NestJS.validate(maxLength: 9)'), /takes a token, so @NestJS.validate/],
  [derived('1', 'type: Json'), /does not know "Json"/],
  [
    derived('{hieght} * 2'),
    /Plant: @@NestJS.derived\("tall"\) names {hieght}.*Did you mean height/,
  ],
  [derived('{tall} + 1'), /names {tall}, which is no column/],
  [derived(' '), /has no SQL/],
  [derived('1); DROP TABLE x'), /a "\)" with no "\("/],
  [derived('(1'), /a "\(" with no "\)"/],
  [derived('1; 2'), /a semicolon/],
  [derived('1 -- one'), /a comment/],
  [derived('{height} > ?'), /a parameter \(\?\)/],
  [derived("'open"), /a ' that is not one of a pair/],
])('%j is refused, with its place', (comments, message) => {
  expect(() => generate({ comments })).toThrow(message);
});

test.each([
  [{ collapseTo: 'update' }, /must be "connect" or "create"/],
  [{ operators: ['contains'] }, /"contains", which filters have already/],
  [{ extras: ['node'] }, /Plot.nodeId: the extra "node".*Rename this field/],
])('the option %j is refused', (config, message) => {
  expect(() => generate({ config })).toThrow(message);
});

test('braces and marks inside quotes are text', () => {
  const files = generate({ comments: derived("{name} || '{it''s}; -- ?'", 'type: String') });
  expect(files['metadata.ts']).toContain(
    String.raw`derived: ['', 'name', ' || \'{it\'\'s}; -- ?\'']`,
  );
});

test.each([
  ['', /maxSize: 10485760,\s+writes: \['create', 'update'\]/],
  ['(maxSize: 300) @NestJS.hide(update)', /maxSize: 300,\s+writes: \['create'\]/],
  ['(maxSize: "1.5 kb", accept: "Image/*")', /maxSize: 1536,\s+accept: \['image\/\*'\]/],
])('@NestJS.upload%s gives its rules, a URL field and createUpload', (rest, rules) => {
  const files = generate({ comments: upload(rest) });
  expect(files['metadata.ts']).toMatch(rules);
  expect(Object.values(files).join()).toContain('nameUrl');
  expect(files['index.ts']).toContain('UploadTicketResolver');
});

test('a schema with no upload imports nothing of them', () => {
  expect(Object.values(generate()).join()).not.toMatch(/upload/i);
});
