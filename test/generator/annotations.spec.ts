import { expect, test } from '@jest/globals';
import { PLOTS, useGenerator } from '../support/generator.js';

const generate = useGenerator(PLOTS);

test.each([
  [
    { 'Plant.name': '@NestJS.feild("x")' },
    /Plant\.name: Unknown annotation @NestJS\.feild\. Did you mean @NestJS\.field\?/,
  ],
  [
    { 'Plant.name': '@nestjs.hide' },
    /Plant\.name: Unknown annotation @nestjs\.hide\. Did you mean @NestJS\.hide\?/,
  ],
  [
    { 'Plant.name': '@@NestJS.hide' },
    /Plant\.name: @@NestJS\.hide cannot stand on this column.*Did you mean @NestJS\.hide/,
  ],
  [
    { Plant: '@NestJS.type("X")' },
    /Plant: Unknown annotation @NestJS\.type\. Did you mean @@NestJS\.type/,
  ],
  [
    { 'Plant.name': '@NestJS.field' },
    /Plant\.name: @NestJS\.field needs a quoted text\. For example/,
  ],
  [{ 'Plant.name': '@NestJS.field(title)' }, /needs a quoted text/],
  [
    { 'Plant.name': '@NestJS.field("title"' },
    /needs "," or "\)", but found the end of the comment/,
  ],
  [
    { 'Plant.name': '@NestJS.field(“title”)' },
    /needs a quoted text, a number or a word, but found "“title”\)"/,
  ],
  [{ 'Plant.name': '@NestJS.field("my name")' }, /has the name "my name"/],
  [{ 'Plant.name': '@NestJS.field("_count")' }, /has the name "_count"/],
  [{ 'Plant.name': '@NestJS.field("a", "b")' }, /too many arguments/],
  [{ 'Plant.name': '@NestJS.field("a") @NestJS.field("b")' }, /written twice/],
  [
    { 'Plant.name': '@NestJS.field("height")' },
    /Plant\.name and Plant\.height would both be "height"/,
  ],
  [{ 'Plant.name': '@NestJS.field("OR")' }, /the filter operator OR and Plant\.name/],
  [
    { 'Plant.height': '@NestJS.hide(input)' },
    /does not know "input".*Accepted: output, where, orderBy, create, update/,
  ],
  [{ 'Plant.name': '@NestJS.nested(connect)' }, /cannot stand on this column; it is for: relation/],
  [
    { 'Plant.plot': '@NestJS.nested(deleteMany)' },
    /Plant\.plot: @NestJS\.nested lists deleteMany, which Prisma does not offer/,
  ],
  [{ 'Plant.name': '@NestJS.complexity(-1)' }, /needs a whole number/],
  [{ 'Plant.name': '@NestJS.directive("tag")' }, /needs one GraphQL directive/],
  [{ Plant: '@@NestJS.type("Plot")' }, /Plot and Plant would both be the type "Plot"/],
  [{ Soil: '@@NestJS.type("Plant")' }, /Plant and Soil would both be the type "Plant"/],
  [
    { Plant: '@@NestJS.type("Query")' },
    /Plant is renamed to "Query", which is the name of a built-in type/,
  ],
  [{ Plant: '@@NestJS.type("X", plurals: "xs")' }, /no argument "plurals"\. Did you mean plural/],
  [{ Plant: '@@NestJS.type(plural: "plots")' }, /Plant and Plot would both have the query "plots"/],
  [{ Soil: '@@NestJS.type("X", plural: "xs")' }, /Soil: An enum has no plural/],
  [{ Plant: '@@NestJS.actions(findAll)' }, /does not know "findAll"/],
  [
    { 'Plant.name': '@NestJS.hide' },
    /Plant\.name is hidden from create inputs, but a create needs it/,
  ],
  [
    { 'Plant.height': "@HideField({ match: '*Input' })" },
    /@HideField has no argument "match".*@NestJS\.hide/,
  ],
  [{ 'Plant.height': '@typegraphql.omit(output: true)' }, /Did you mean @TypeGraphQL\.omit/],
  [
    { 'Plant.name': '@NestJS.validate(min: 1)' },
    /Plant\.name: @NestJS\.validate has min, which does not apply to String/,
  ],
  [
    { 'Plant.name': '@NestJS.validate(minlength: 1)' },
    /no argument "minlength"\. Did you mean minLength/,
  ],
  [{ 'Plant.name': '@NestJS.validate(pattern: "(")' }, /has a pattern that is wrong/],
  [{ 'Plant.name': '@NestJS.validate(format: "phone")' }, /does not know "phone"/],
  [{ 'Plant.name': '@NestJS.validate()' }, /has no rule/],
  [{ 'Plant.height': '@NestJS.validate(min: 2, max: 1)' }, /minimum above its maximum/],
  [{ 'Plant.plotId': '@NestJS.validate(min: 2)' }, /cannot check a foreign key/],
  [
    { 'Plot.plants': '@NestJS.computed' },
    /Plot\.plants: only a model's column, or a relation that holds its foreign key/,
  ],
  [{ Plot: '@@NestJS.hide' }, /Plant\.plot is hidden from create inputs, but a create needs it/],
  [
    { Plant: '@@NestJS.actions(findOne)', 'Plant.id': '@NestJS.hide' },
    /lists findOne, but an input that it needs would be empty/,
  ],
  [{ 'Plant.name': '@NestJS.a', 'Plot.label': '@NestJS.b' }, /Plot\.label: [^]*Plant\.name: /],
])('%j is an error that names the place', (comments, message) => {
  expect(() => generate({ comments })).toThrow(message);
});

test('derived fields that double their SQL are refused before they fill the memory', () => {
  const fields = [...Array(40).keys()].map((index) => {
    const before = index > 0 ? `{d${index - 1}}` : '{id}';
    return `@@NestJS.derived("d${index}", type: Int, sql: "${before} + ${before}")`;
  });
  expect(() => generate({ comments: { Plant: fields.join('\n') } })).toThrow(
    /derived\("d1\d"\) has more than 1000000 characters of SQL/,
  );
});

test("other tools' annotations, and mentions of Nest, are prose", () => {
  const comment =
    '@zod.string.min(3, { message: "(" })\n[NameType]\nAsk team@nestjs.com about @nestjs/graphql.';
  const model = generate({ comments: { 'Plant.name': comment } })['plant/model.ts'];
  expect(model).toContain(`description: '${comment.replaceAll('\n', '\\n')}'`);
});

test.each([
  ['@TypeGraphQL.omit(output: true)', '@NestJS.hide(output)'],
  ['@TypeGraphQL.omit(output: true, input: true)', '@NestJS.hide'],
  ['@TypeGraphQL.omit(input: ["create", "where"])', '@NestJS.hide(create, where)'],
  ['@HideField()', '@NestJS.hide(output)'],
  ['@HideField({ output: false, input: true })', '@NestJS.hide(create, update, where, orderBy)'],
])('without compat, %s is honoured as %s', (theirs, ours) => {
  const files = generate({ comments: { 'Plant.height': theirs } });
  expect(files).toEqual(generate({ comments: { 'Plant.height': ours } }));
  expect(files).not.toEqual(generate());
});
