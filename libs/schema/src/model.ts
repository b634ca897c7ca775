// The emitted definition, linked into a graph that can be walked in both directions.
import type { NestedWrite } from './actions.js';
import type {
  ApiDefinition,
  CollapsedWrite,
  ColumnDefinition,
  KeyDefinition,
  LinkTable,
  ModelDefinition,
  OnDelete,
  RequiredLinks,
  SimpleDefinition,
} from './definition.js';

export interface Column extends ColumnDefinition {
  kind: 'column';
  graphqlName: string;
}

export interface Relation {
  kind: 'relation';
  name: string;
  graphqlName: string;
  source: Model;
  target: Model;
  list: boolean;
  nullable: boolean;
  back: Relation;
  /** Whether the source holds the foreign key. */
  holdsKey: boolean;
  /** The columns that are equal on both sides. A many-to-many relation has none. */
  join?: { local: Column[]; remote: Column[] };
  /** Whether the schema lets the database find a row's related rows by an index. */
  indexed: boolean;
  link?: LinkTable;
  nested?: NestedWrite[];
  collapse?: CollapsedWrite;
  cascades?: boolean;
  onDelete?: OnDelete;
}

export interface Key extends KeyDefinition {
  graphqlName: string;
  columns: Column[];
}

export type Field = Column | Relation;

const owners = new WeakMap<Field, Model>();

/** The model that has a field. */
export function modelOf(field: Field): Model {
  return owners.get(field)!;
}

export class Model {
  readonly name: string;
  readonly graphqlName: string;
  /** Its property on Prisma's client. */
  readonly clientName: string;
  readonly table: string;
  readonly dbSchema: string | undefined;
  readonly hidden: boolean;
  readonly embedded: boolean;
  readonly columns: Column[];
  /** Fields that the database computes. They are not among the columns, since Prisma knows none of them. */
  readonly derived: Column[];
  readonly relations: Relation[] = [];
  readonly keys: Key[];
  /** The columns that tell rows apart. A view may have none. */
  readonly identity: Column[];
  readonly simple: SimpleDefinition | undefined;
  readonly requiredLinks: RequiredLinks | undefined;
  /** The time that a delete stamps, where rows are kept. */
  readonly softDelete: Column | undefined;
  readonly version: Column | undefined;
  /** The columns that hold the keys of files. */
  readonly uploads: Column[];
  readonly filters: string[];
  readonly search: string[][] | undefined;
  readonly nodeKey: Key | undefined;
  private readonly byName = new Map<string, Field>();
  private readonly byGraphqlName = new Map<string, Field>();

  constructor(
    readonly schema: Schema,
    definition: ModelDefinition,
  ) {
    this.name = definition.name;
    this.graphqlName = definition.graphqlName ?? definition.name;
    this.clientName = definition.name.charAt(0).toLowerCase() + definition.name.slice(1);
    this.table = definition.table ?? definition.name;
    this.dbSchema = definition.dbSchema;
    this.hidden = definition.hidden ?? false;
    this.embedded = definition.embedded ?? false;
    this.simple = definition.simple;
    this.requiredLinks = definition.requiredLinks;
    const columns = definition.columns.map((column) =>
      this.add<Column>({ graphqlName: column.name, ...column, kind: 'column' }),
    );
    this.columns = columns.filter(({ derived }) => !derived);
    this.derived = columns.filter(({ derived }) => derived);
    this.softDelete = columns.find(({ name }) => name === definition.softDelete);
    this.version = columns.find(({ isVersion }) => isVersion);
    this.uploads = columns.filter(({ upload }) => upload);
    this.filters = definition.filters ?? [];
    this.search = definition.search;
    this.keys = definition.keys.map((key) => ({
      graphqlName: key.name,
      ...key,
      columns: key.fields.map((name) => this.column(name)),
    }));
    this.nodeKey = this.keys.find(({ name }) => name === definition.nodeKey);
    this.identity = this.keys.find((key) => !key.columns.some((c) => c.nullable))?.columns ?? [];
  }

  /** The key that ends a connection's ordering. A cursor shows it, so it is one that can be read. */
  get cursorKey(): Column[] {
    const fits = ({ hidden, restricted, nullable, list, type }: Column): boolean =>
      !hidden &&
      !restricted &&
      !nullable &&
      !list &&
      !['Json', 'Bytes', 'Composite'].includes(type);
    return this.keys.find(({ columns }) => columns.every(fits))!.columns;
  }

  get fields(): Field[] {
    return [...this.columns, ...this.derived, ...this.relations];
  }

  add<T extends Field>(field: T): T {
    owners.set(field, this);
    this.byName.set(field.name, field);
    this.byGraphqlName.set(field.graphqlName, field);
    return field;
  }

  field(name: string): Field | undefined {
    return this.byName.get(name);
  }

  graphqlField(graphqlName: string): Field | undefined {
    return this.byGraphqlName.get(graphqlName);
  }

  /** The field of this name in an aggregate or a group. */
  aggregatedField(name: string): Field | undefined {
    return this.schema.compat ? this.field(name) : this.graphqlField(name);
  }

  column(name: string): Column {
    return this.byName.get(name) as Column;
  }

  relation(name: string): Relation {
    return this.byName.get(name) as Relation;
  }
}

export class Schema {
  readonly provider: string;
  readonly defaultTake: number;
  readonly contextKey: string;
  readonly compat: boolean;
  readonly hasConstructorField: boolean;
  readonly flatUpdates: boolean;
  readonly foreignKeyInputs: boolean;
  readonly operators: string[];
  readonly hasSoftDeletes: boolean;
  readonly hasDerivedFields: boolean;
  readonly hasUploads: boolean;
  /** Whether a `where` can have anything whose meaning the module gives. */
  readonly hasCustomFilters: boolean;
  readonly models: ReadonlyMap<string, Model>;

  constructor(definition: ApiDefinition) {
    this.provider = definition.provider;
    this.defaultTake = definition.defaultTake;
    this.compat = definition.compat ?? false;
    this.contextKey = definition.contextKey;
    this.flatUpdates = definition.flatUpdates ?? false;
    this.foreignKeyInputs = definition.foreignKeyInputs ?? false;
    this.operators = definition.operators ?? [];
    this.hasSoftDeletes = definition.models.some(({ softDelete }) => softDelete);
    this.hasDerivedFields = definition.models.some(({ columns }) => columns.some((c) => c.derived));
    this.hasUploads = definition.models.some(({ columns }) => columns.some((c) => c.upload));
    this.hasCustomFilters =
      this.operators.length > 0 || definition.models.some(({ filters }) => filters);
    this.models = new Map(definition.models.map((model) => [model.name, new Model(this, model)]));
    for (const model of definition.models) this.addRelations(model);
    for (const model of definition.models) this.pairRelations(model);
    this.hasConstructorField = [...this.models.values()].some((model) =>
      model.field('constructor'),
    );
  }

  model(name: string): Model {
    return this.models.get(name)!;
  }

  private addRelations(definition: ModelDefinition): void {
    const source = this.model(definition.name);
    for (const {
      name,
      graphqlName,
      model,
      list,
      nullable,
      fields,
      references,
      link,
      nested,
      collapse,
      cascades,
      onDelete,
    } of definition.relations) {
      const target = this.model(model);
      // A list that holds keys is MongoDB's many-to-many, and Prisma hides a key of a type that it
      // does not support. Neither can be joined by equal columns.
      const local = list ? undefined : fields?.map((field) => source.column(field));
      const remote = references?.map((field) => target.column(field));
      const joins = local && remote && [...local, ...remote].every(Boolean);
      const unpaired: Omit<Relation, 'back'> = {
        kind: 'relation',
        name,
        graphqlName: graphqlName ?? name,
        source,
        target,
        list: list ?? false,
        nullable: nullable ?? false,
        holdsKey: local !== undefined,
        join: joins ? { local, remote } : undefined,
        indexed: true,
        link,
        nested,
        collapse,
        cascades,
        onDelete,
      };
      source.relations.push(source.add(unpaired as Relation));
    }
  }

  private pairRelations(definition: ModelDefinition): void {
    for (const { name, back, indexed } of definition.relations) {
      const relation = this.model(definition.name).relation(name);
      relation.back = relation.target.relation(back);
      if (relation.holdsKey) relation.back.indexed = indexed ?? false;
      const join = relation.back.holdsKey ? relation.back.join : undefined;
      if (join) relation.join = { local: join.remote, remote: join.local };
    }
  }
}

export function describeField(model: Model, field: Field): string {
  return `${model.graphqlName}.${field.graphqlName}`;
}

/** The columns that a derived field is made of. */
export function sourcesOf(model: Model, { derived = [] }: Column): Column[] {
  return derived.filter((_, index) => index % 2 === 1).map((name) => model.column(name));
}
