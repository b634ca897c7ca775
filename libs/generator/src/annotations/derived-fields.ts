// A derived field joins its model's columns, as one that is nullable and that no write has.
import type { ScalarName, Searchable } from '../../../schema/src/definition.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import type { Operator, Shape } from '../prisma/data-model.js';
import type { AnnotatedColumn, AnnotatedModel, AnnotatedSchema } from './annotated-schema.js';
import type { DerivedField } from './notes.js';
import { AnnotationError } from './parse-comment.js';
import { splitExpression } from './sql-expression.js';

export const DERIVED_TYPES: ScalarName[] = [
  'String',
  'Int',
  'BigInt',
  'Float',
  'Decimal',
  'Boolean',
  'DateTime',
];

const COMPILED_PROVIDERS = ['postgresql', 'sqlite', 'mysql'];
/** Fields that each name the one before twice would double it without end. */
const MAX_SQL_LENGTH = 1_000_000;
const SEARCHES: Partial<Record<ScalarName, Searchable>> = { String: 'text', Int: 32, BigInt: 64 };

/** Gives the problems. A field may name those before it, whose SQL then stands in its own. */
export function addDerivedFields(model: AnnotatedModel, schema: AnnotatedSchema): string[] {
  const { provider, shapes } = schema;
  return (model.notes.derived ?? []).flatMap((field) => {
    try {
      if (!COMPILED_PROVIDERS.includes(provider))
        throw new AnnotationError(`needs compiled reads, and there are none on ${provider}`);
      if ([...model.columns, ...model.relations].some(({ name }) => name === field.name))
        throw new AnnotationError('has the name of another field. Choose another');
      const expression = expand(model, splitExpression(field.sql, provider));
      model.columns.push(columnFor(field, expression, provider));
      for (const shape of filterShapes(field.type, provider))
        if (!shapes.some(({ name }) => name === shape.name)) shapes.push(shape);
      return [];
    } catch (error) {
      if (!(error instanceof AnnotationError)) throw error;
      return `${model.name}: @@NestJS.derived("${field.name}") ${error.message}.`;
    }
  });
}

function expand({ columns }: AnnotatedModel, pieces: string[]): string[] {
  const expanded = [pieces[0]!];
  let length = 0;
  for (let index = 1; index < pieces.length; index += 2) {
    const [name, after] = [pieces[index]!, pieces[index + 1]!];
    const column = columns.find((item) => item.name === name);
    if (!column) {
      const names = columns.map((item) => item.name);
      throw new AnnotationError(
        `names {${name}}, which is no column of this model. ${suggestion(name, names).slice(0, -1)}`,
      );
    }
    const [first, ...inner] = column.notes.expression ?? [];
    length += inner.reduce((sum, piece) => sum + piece.length, first?.length ?? 0);
    if (length > MAX_SQL_LENGTH)
      throw new AnnotationError(
        `has more than ${MAX_SQL_LENGTH} characters of SQL, with that of the fields that it names`,
      );
    if (first === undefined) expanded.push(name, after);
    else {
      expanded.push(`${expanded.pop()}(${first}`);
      for (const piece of inner) expanded.push(piece);
      expanded.push(`${expanded.pop()})${after}`);
    }
  }
  return expanded;
}

function columnFor(
  { name, type, description }: DerivedField,
  expression: string[],
  provider: string,
): AnnotatedColumn {
  const isNumber = ['Int', 'BigInt', 'Float', 'Decimal'].includes(type);
  return {
    name,
    graphqlName: name,
    notes: { description, hiddenFrom: ['create', 'update'], directives: [], expression },
    type: { kind: 'scalar', name: type },
    list: false,
    nullable: true,
    filter: filterName(type),
    search: SEARCHES[type],
    isPrecise: false,
    default: {},
    isDay: false,
    sortable: true,
    sortsNulls: true,
    average: isNumber ? (type === 'Decimal' ? type : 'Float') : undefined,
    sum: isNumber ? type : undefined,
    extremes: type !== 'Boolean' || provider !== 'postgresql',
    create: 'absent',
    createMany: 'absent',
    update: false,
    stamped: false,
    push: false,
  };
}

function filterName(type: ScalarName): string {
  return `${type === 'Boolean' ? 'Bool' : type}NullableFilter`;
}

/** Prisma describes a type's nullable filter only where some column has it. These are the same. */
function filterShapes(type: ScalarName, provider: string): Shape[] {
  const name = filterName(type);
  const operators = (names: string[], list = false, nullable = false): Operator[] =>
    names.map((own) => ({ name: own, nullable, type: { kind: 'scalar', name: type }, list }));
  const comparisons = [
    ...operators(['equals'], false, true),
    ...(type === 'Boolean'
      ? []
      : [...operators(['in', 'notIn'], true, true), ...operators(['lt', 'lte', 'gt', 'gte'])]),
    ...(type === 'String' ? operators(['contains', 'startsWith', 'endsWith']) : []),
  ];
  const mode: Operator[] =
    type === 'String' && provider === 'postgresql'
      ? [{ name: 'mode', nullable: false, type: { kind: 'queryMode' }, list: false }]
      : [];
  const nested = `Nested${name}`;
  const not: Operator = {
    name: 'not',
    nullable: true,
    type: { kind: 'shape', name: nested },
    list: false,
  };
  return [
    { name, operators: [...comparisons, ...mode, not] },
    { name: nested, operators: [...comparisons, not] },
  ];
}
