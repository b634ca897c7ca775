// This folder alone knows DMMF. Moving to a Prisma without it means rewriting this folder.
import type { DMMF, GeneratorOptions } from '@prisma/generator-helper';
import {
  ACTIONS,
  NESTED_WRITES,
  type Action,
  type NestedWrite,
} from '../../../schema/src/actions.js';
import type {
  LinkTable,
  OnDelete,
  ScalarName,
  Searchable,
} from '../../../schema/src/definition.js';
import type { Column, DataModel, Key, Model, Presence, Relation, ValueType } from './data-model.js';
import { byName, DmmfIndex, type Arguments } from './dmmf-index.js';
import {
  defaultOf,
  hasIndex,
  indexesForeignKeys,
  isPrecise,
  lengthOf,
  scaleOf,
} from './read-storage.js';
import { ShapeReader } from './read-shapes.js';

/** The property of a DMMF model mapping that names each action's operation. */
const MAPPED_AS: Record<Action, string> = {
  findOne: 'findUnique',
  findFirst: 'findFirst',
  findMany: 'findMany',
  count: 'aggregate',
  aggregate: 'aggregate',
  groupBy: 'groupBy',
  create: 'createOne',
  createMany: 'createMany',
  update: 'updateOne',
  updateMany: 'updateMany',
  upsert: 'upsertOne',
  delete: 'deleteOne',
  deleteMany: 'deleteMany',
};

/** The inputs and aggregates of one model, each by field name. */
interface Offers {
  actions: Action[];
  skipDuplicates: boolean;
  where: Arguments;
  having: Arguments;
  orderBy: Arguments;
  create: Arguments;
  createMany: Arguments;
  update: Arguments;
  average: Map<string, DMMF.SchemaField>;
  sum: Map<string, DMMF.SchemaField>;
  minimum: Map<string, DMMF.SchemaField>;
}

export function readDmmf({ dmmf, datasources, datamodel }: GeneratorOptions): DataModel {
  const provider = datasources[0]?.activeProvider ?? 'postgresql';
  return new DmmfReader(dmmf, provider, indexesForeignKeys(provider, datamodel)).read();
}

class DmmfReader {
  private readonly index: DmmfIndex;
  private readonly shapes: ShapeReader;
  private readonly models: Map<string, DMMF.Model>;
  private readonly mappings: Map<string, Record<string, string | null | undefined>>;
  private readonly indexes = new Map<string, DMMF.Index[]>();

  constructor(
    private readonly dmmf: DMMF.Document,
    private readonly provider: string,
    private readonly indexesForeignKeys: boolean,
  ) {
    this.index = new DmmfIndex(dmmf);
    this.shapes = new ShapeReader(this.index);
    this.models = byName(dmmf.datamodel.models);
    this.mappings = new Map(dmmf.mappings.modelOperations.map((entry) => [entry.model, entry]));
    for (const index of dmmf.datamodel.indexes) {
      this.indexes.set(index.model, [...(this.indexes.get(index.model) ?? []), index]);
    }
  }

  read(): DataModel {
    const { models, types, enums } = this.dmmf.datamodel;
    const composites = byName(types);
    const reached = new Map<string, Offers>();
    const read = (model: DMMF.Model, offers: Offers): Model => {
      for (const field of model.fields) {
        if (composites.has(field.type) && !reached.has(field.type)) {
          reached.set(field.type, this.compositeOffers(field, offers));
        }
      }
      return this.readModel(model, offers);
    };
    const result = models.map((model) => read(model, this.modelOffers(model)));
    // The map grows while it is walked, as one composite type leads to another.
    for (const [name, offers] of reached) result.push(read(composites.get(name)!, offers));
    return {
      provider: this.provider,
      models: result,
      enums: enums.map(({ name, documentation, values }) => ({
        name,
        documentation,
        sorted: this.sorted(values).map((value) => value.name),
        stored: this.sorted(values).map((value) => value.dbName ?? value.name),
        values: values.map((value) => ({
          name: value.name,
          documentation: (value as { documentation?: string }).documentation,
        })),
      })),
      shapes: [...this.shapes.shapes.values()],
    };
  }

  private modelOffers(model: DMMF.Model): Offers {
    const operation = (action: Action): DMMF.SchemaField | undefined =>
      this.index.operation(this.mappings.get(model.name)?.[MAPPED_AS[action]]);
    const input = (action: Action, argument: string): Arguments =>
      this.index.inputFields(byName(operation(action)?.args).get(argument));
    const aggregates = this.index.outputFields(operation('aggregate'));
    return {
      actions: ACTIONS.filter(operation),
      skipDuplicates: byName(operation('createMany')?.args).has('skipDuplicates'),
      where: input('findMany', 'where'),
      having: input('groupBy', 'having'),
      orderBy: input('findMany', 'orderBy'),
      create: input('create', 'data'),
      createMany: input('createMany', 'data'),
      update: input('update', 'data'),
      average: this.index.outputFields(aggregates.get('_avg')),
      sum: this.index.outputFields(aggregates.get('_sum')),
      minimum: this.index.outputFields(aggregates.get('_min')),
    };
  }

  /** A composite type has no operations, so its inputs are found through a field that holds it. */
  private compositeOffers(field: DMMF.Field, owner: Offers): Offers {
    const filter = this.index.inputFields(owner.where.get(field.name));
    return {
      actions: [],
      skipDuplicates: false,
      where: this.index.inputFields(filter.get('is') ?? filter.get('some')),
      having: new Map(),
      orderBy: new Map(),
      create: new Map(),
      createMany: new Map(),
      update: new Map(),
      average: new Map(),
      sum: new Map(),
      minimum: new Map(),
    };
  }

  private readModel(model: DMMF.Model, offers: Offers): Model {
    const fields = model.fields.filter((field) => field.kind !== 'unsupported');
    const embedded = !this.models.has(model.name);
    return {
      name: model.name,
      documentation: model.documentation,
      table: model.dbName ?? undefined,
      dbSchema: model.schema ?? undefined,
      embedded,
      columns: fields
        .filter((field) => field.relationName === undefined)
        .map((field) => this.readColumn(field, offers, embedded)),
      relations: fields
        // A relation whose other side is ignored stays in the data model, but Prisma does not offer it.
        .filter((field) => field.relationName !== undefined && offers.where.has(field.name))
        .map((field) => this.readRelation(model, field, offers)),
      keys: this.readKeys(model).filter((key) =>
        key.fields.every((name) => fields.some((field) => field.name === name)),
      ),
      actions: offers.actions,
      skipDuplicates: offers.skipDuplicates,
      returnsCreated: Boolean(this.mappings.get(model.name)?.createManyAndReturn),
    };
  }

  private readColumn(field: DMMF.Field, offers: Offers, embedded: boolean): Column {
    const { name } = field;
    const type = valueType(field);
    const plain = type.kind !== 'composite';
    const needed = field.isRequired && !field.isList && !field.hasDefaultValue;
    const native = field.nativeType?.[0];
    return {
      name,
      documentation: field.documentation,
      dbName: field.dbName ?? undefined,
      type,
      list: field.isList,
      nullable: !field.isRequired,
      filter: plain ? this.shapes.read(offers.where.get(name)) : undefined,
      groupFilter: plain ? this.shapes.read(offers.having.get(name)) : undefined,
      updateOperations:
        plain && !field.isList ? this.shapes.read(offers.update.get(name)) : undefined,
      search: field.isList ? undefined : searchable(field.type, native),
      native,
      length: lengthOf(this.provider, field),
      scale: scaleOf(field),
      isPrecise: isPrecise(this.provider, field),
      default: defaultOf(field),
      isDay: native === 'Date' && this.provider !== 'mongodb',
      sortable: plain && offers.orderBy.has(name) && this.canSort(native),
      sortsNulls: plain && this.index.input(offers.orderBy.get(name)) !== undefined,
      average: offers.average.get(name)?.outputType.type as ScalarName | undefined,
      sum: offers.sum.get(name)?.outputType.type as ScalarName | undefined,
      extremes: offers.minimum.has(name) && this.hasExtremes(field.type, native),
      create: embedded ? (needed ? 'required' : 'optional') : presence(offers.create.get(name)),
      createMany: presence(offers.createMany.get(name)),
      update: offers.update.has(name),
      stamped: field.isUpdatedAt ?? false,
      push: this.index.inputFields(offers.update.get(name)).has('push'),
    };
  }

  /** A native enum sorts as it is declared. Where there is none, the stored text is sorted. */
  private sorted(values: readonly DMMF.EnumValue[]): readonly DMMF.EnumValue[] {
    if (this.provider !== 'sqlite' && this.provider !== 'mongodb') return values;
    return values.toSorted((a, b) => ((a.dbName ?? a.name) < (b.dbName ?? b.name) ? -1 : 1));
  }

  // Prisma offers these two on columns for which PostgreSQL has no such operator.
  private canSort(native: string | undefined): boolean {
    return this.provider !== 'postgresql' || (native !== 'Json' && native !== 'Xml');
  }

  private hasExtremes(type: string, native = ''): boolean {
    const lacking = ['Boolean', 'Bytes', 'Uuid', 'Xml', 'Bit', 'VarBit'];
    return this.provider !== 'postgresql' || !(lacking.includes(type) || lacking.includes(native));
  }

  private readRelation(model: DMMF.Model, field: DMMF.Field, offers: Offers): Relation {
    const back = this.models
      .get(field.type)
      ?.fields.find(
        (other) =>
          other !== field && other.relationName === field.relationName && other.type === model.name,
      );
    const nestedWrites = (input: Arguments): NestedWrite[] =>
      [...this.index.inputFields(input.get(field.name)).keys()].filter(
        (name): name is NestedWrite => Object.hasOwn(NESTED_WRITES, name),
      );
    const cascades = field.relationOnDelete === 'Cascade';
    return {
      name: field.name,
      documentation: field.documentation,
      model: field.type,
      list: field.isList,
      nullable: !field.isRequired,
      back: back!.name,
      fields: [...(field.relationFromFields ?? [])],
      references: [...(field.relationToFields ?? [])],
      indexed: this.indexesForeignKeys || hasIndex(this.indexes.get(model.name) ?? [], field),
      link: field.isList && back!.isList ? linkTable(model, field, back!) : undefined,
      cascades,
      onDelete: cascades ? undefined : (field.relationOnDelete as OnDelete | undefined),
      create: presence(offers.create.get(field.name)),
      nestedInCreate: nestedWrites(offers.create),
      nestedInUpdate: nestedWrites(offers.update),
    };
  }

  private readKeys(model: DMMF.Model): Key[] {
    return (this.indexes.get(model.name) ?? [])
      .filter(({ type }) => type === 'id' || type === 'unique')
      .map(({ name, dbName, type, fields }): Key => {
        const names = fields.map((field) => field.name);
        const named = name !== undefined && names.length > 1;
        return {
          name: named ? name : names.join('_'),
          named,
          fields: names,
          primary: type === 'id',
          dbName,
        };
      })
      .sort((a, b) => Number(b.primary) - Number(a.primary))
      .filter(
        (key, position, keys) => keys.findIndex(({ name }) => name === key.name) === position,
      );
  }
}

/** Column A is for the model whose name sorts first, and within one model for the field whose does. */
function linkTable(model: DMMF.Model, field: DMMF.Field, back: DMMF.Field): LinkTable {
  const isFirst = model.name === field.type ? field.name < back.name : model.name < field.type;
  return { table: `_${field.relationName}`, own: isFirst ? 'A' : 'B' };
}

const NOT_TEXT = ['Uuid', 'UniqueIdentifier', 'ObjectId', 'Inet', 'Xml', 'Bit', 'VarBit'];

function searchable(type: string, native = ''): Searchable | undefined {
  if (type === 'String') return NOT_TEXT.includes(native) ? undefined : 'text';
  if (type === 'Int') return native === 'SmallInt' || native === 'Int2' ? 16 : 32;
  return type === 'BigInt' ? 64 : undefined;
}

function valueType({ kind, type }: DMMF.Field): ValueType {
  if (kind === 'scalar') return { kind, name: type as ScalarName };
  return { kind: kind === 'enum' ? 'enum' : 'composite', name: type };
}

function presence(argument: DMMF.SchemaArg | undefined): Presence {
  if (!argument) return 'absent';
  return argument.isRequired ? 'required' : 'optional';
}
