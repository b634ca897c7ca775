import type { DMMF } from '@prisma/generator-helper';
import type { ScalarName } from '../../../schema/src/definition.js';
import type { Operator, Shape } from './data-model.js';
import type { DmmfIndex } from './dmmf-index.js';

/** Collects the filters and update operations that Prisma offers on this provider. */
export class ShapeReader {
  readonly shapes = new Map<string, Shape>();

  constructor(private readonly index: DmmfIndex) {}

  /** Reads the input object that the argument accepts, and gives its name. */
  read(argument: DMMF.SchemaArg | undefined): string | undefined {
    const input = this.index.input(argument);
    if (input && !this.shapes.has(input.name)) {
      const shape: Shape = { name: input.name, operators: [] };
      this.shapes.set(input.name, shape);
      shape.operators = input.fields.flatMap((field) => this.readOperator(field) ?? []);
    }
    return input?.name;
  }

  /** GraphQL has no input unions, so the form that can say the most stands for them all. */
  private readOperator(field: DMMF.SchemaArg): Operator | undefined {
    const operator = { name: field.name, nullable: field.isNullable };
    const nested = this.read(field);
    if (nested) return { ...operator, type: { kind: 'shape', name: nested }, list: false };

    const values = field.inputTypes.filter(
      ({ location, type, namespace }) =>
        (location === 'scalar' && type !== 'Null') ||
        (location === 'enumTypes' && namespace === 'model'),
    );
    const value = values.find(({ isList }) => isList) ?? values[0];
    if (!value) {
      return field.name === 'mode'
        ? { ...operator, type: { kind: 'queryMode' }, list: false }
        : undefined;
    }
    return {
      ...operator,
      type:
        value.location === 'scalar'
          ? { kind: 'scalar', name: value.type as ScalarName }
          : { kind: 'enum', name: value.type },
      list: value.isList,
    };
  }
}
