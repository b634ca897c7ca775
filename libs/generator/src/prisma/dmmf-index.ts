import type { DMMF } from '@prisma/generator-helper';

export type Arguments = ReadonlyMap<string, DMMF.SchemaArg>;

export function byName<T extends { name: string }>(items: readonly T[] = []): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

/** Follows the references between DMMF's types, so that no meaning is guessed from a name. */
export class DmmfIndex {
  private readonly inputs: Map<string, DMMF.InputType>;
  private readonly outputs: Map<string, DMMF.OutputType>;
  private readonly operations: Map<string, DMMF.SchemaField>;

  constructor({ schema }: DMMF.Document) {
    this.inputs = byName(schema.inputObjectTypes.prisma);
    this.outputs = byName(schema.outputObjectTypes.prisma);
    const roots = [schema.rootQueryType ?? 'Query', schema.rootMutationType ?? 'Mutation'];
    this.operations = byName(roots.flatMap((root) => this.outputs.get(root)?.fields ?? []));
  }

  operation(name: string | null | undefined): DMMF.SchemaField | undefined {
    return this.operations.get(name ?? '');
  }

  /** The first input object that an argument accepts. Prisma lists the checked form first. */
  input(argument: DMMF.SchemaArg | undefined): DMMF.InputType | undefined {
    const reference = argument?.inputTypes.find((type) => type.location === 'inputObjectTypes');
    return reference && this.inputs.get(reference.type);
  }

  inputFields(argument: DMMF.SchemaArg | undefined): Arguments {
    return byName(this.input(argument)?.fields);
  }

  outputFields(field: DMMF.SchemaField | undefined): Map<string, DMMF.SchemaField> {
    return byName(field && this.outputs.get(field.outputType.type)?.fields);
  }
}
