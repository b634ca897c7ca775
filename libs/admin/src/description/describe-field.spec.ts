import { expect, test } from '@jest/globals';
import { buildSchema } from 'graphql';
import { describeField } from './describe-field.js';

const schema = buildSchema(`
  type Point { x: Int }
  type Line { from: Point, to: Point }
  type Tree { name: String, children: [Tree] }
  union Shape = Point | Line
  type Drawing { shape: Shape }
  type Query { line: Line, tree: Tree, drawing: Drawing }
  input Value { x: Int }
  input Update { line: Value, tree: Value, drawing: Value }
`);

test.each([
  ['line', true],
  ['tree', false],
  ['drawing', false],
])('a Json value can be edited only if all of it can be read: %s', (name, update) => {
  const [output, input] = ['Query', 'Update'].map((type) => schema.getType(type).getFields()[name]);
  expect(describeField({ name, output, update: input }, undefined, () => false)).toMatchObject({
    update,
  });
});
