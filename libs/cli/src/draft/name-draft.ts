// Gives everything in a draft its name in Prisma.
import { camelCase, pascalCase, upperFirst } from '../../../generator/src/naming/letter-case.js';
import { keyStem } from './conventions.js';
import {
  isEnum,
  placeOf,
  type Draft,
  type DraftColumn,
  type DraftEnum,
  type DraftModel,
  type DraftRelation,
  type RelationEnd,
} from './draft.js';
import {
  enumValueName,
  fieldName,
  isIdentifier,
  loose,
  Names,
  plural,
  romanized,
  singular,
  typeName,
} from './names.js';

type Named = DraftModel | DraftEnum | DraftColumn | RelationEnd;

/** So that a name which is valid as it is does not lose its place to one that is respelled. */
function keptFirst<T>(items: T[], nameOf: (item: T) => string): T[] {
  const isKept = (item: T): number => Number(isIdentifier(nameOf(item)));
  return items.toSorted((a, b) => isKept(b) - isKept(a));
}

function spelled({ isRomanized }: DraftModel, name: string): string {
  return isRomanized ? romanized(name) : name;
}

export class Naming {
  readonly enums: DraftEnum[];
  private readonly names = new Map<Named, string>();
  private readonly values = new Map<DraftEnum, Map<string, string>>();
  private readonly fields = new Map<DraftModel, Names>();
  private readonly relationNames = new Map<DraftRelation, string>();

  /** `taken` are the types that the schema has already. */
  constructor(
    private readonly draft: Draft,
    taken: string[] = [],
  ) {
    const types = new Names(taken);
    const { models, relations } = draft;
    for (const model of models) {
      // A collection of rows is named in the plural, and a type is not.
      const wanted = typeName(
        spelled(model, model.rows ? singular(model.name) : model.name),
        'Model',
      );
      this.names.set(model, model.existingFields ? model.name : types.take(wanted));
      if (![model.name, singular(model.name)].map(loose).includes(loose(this.of(model))))
        draft.notes.add(model.name, `is called ${this.of(model)}.`);
      this.nameColumns(model);
    }
    this.enums = [
      ...new Set(models.flatMap(({ columns }) => columns.map(({ type }) => type).filter(isEnum))),
    ];
    for (const item of this.enums) {
      this.names.set(item, item.exists ? item.name : types.take(typeName(item.name, 'Enum')));
      const values = new Names();
      this.values.set(
        item,
        new Map(
          keptFirst(item.values, (value) => value).map((value) => [
            value,
            item.exists
              ? value
              : values.take(enumValueName(item.stored ? romanized(value) : value)),
          ]),
        ),
      );
      for (const value of item.values) {
        const name = this.valueName(item, value);
        if (name !== value) draft.notes.add(`${this.of(item)} "${value}"`, `is called ${name}.`);
      }
    }
    // The fields that the source names come first, so that made-up names give way to them.
    for (const end of relations.flatMap(({ from, to }) => [from, to]))
      if (end.name !== undefined) this.nameField(end, end.model, end.name);
    for (const relation of relations) this.nameRelation(relation);
  }

  of(item: Named): string {
    return this.names.get(item)!;
  }

  valueName(item: DraftEnum, value: string): string {
    return this.values.get(item)!.get(value)!;
  }

  /** Only where two relations join the same models, one joins a model to itself, or a table is named after it. */
  relationName(relation: DraftRelation): string | undefined {
    return this.relationNames.get(relation);
  }

  private nameColumns(model: DraftModel): void {
    this.fields.set(model, new Names(model.existingFields));
    if (model.existingFields) {
      for (const column of model.columns) this.names.set(column, column.name);
      return;
    }
    for (const column of keptFirst(model.columns, ({ name }) => name))
      this.nameField(column, model, column.name);
  }

  private nameField(field: DraftColumn | RelationEnd, model: DraftModel, written: string): void {
    const latin = spelled(model, written);
    const name = this.fields
      .get(model)!
      .take(fieldName(latin === written ? written : camelCase(latin)));
    this.names.set(field, name);
    if (name !== written)
      this.draft.notes.add(placeOf(model, { name: written }), `is called ${name}.`);
  }

  private nameRelation(relation: DraftRelation): void {
    const { from, to, columns = [], kind, oneToOne } = relation;
    const own = camelCase(this.of(from.model));
    if (!this.names.has(from)) {
      const stem = columns.length === 1 ? keyStem(this.of(columns[0]!)) : undefined;
      const wanted = fieldName(camelCase(pascalCase(stem ?? this.of(to.model))));
      this.names.set(from, this.fields.get(from.model)!.take(wanted, `${wanted}Row`));
    }
    const pair = new Set([from.model, to.model]);
    const joinsThese = (other: DraftRelation): boolean =>
      pair.has(other.from.model) &&
      pair.has(other.to.model) &&
      (other.from.model === other.to.model) === (pair.size === 1);
    const isAmbiguous = pair.size === 1 || this.draft.relations.filter(joinsThese).length > 1;
    if (relation.name) this.relationNames.set(relation, relation.name);
    else if (isAmbiguous)
      this.relationNames.set(relation, this.of(from.model) + upperFirst(this.of(from)));
    if (this.names.has(to)) return;

    const plain = fieldName(kind === 'reference' && oneToOne ? own : plural(own));
    const qualified = `${plain}By${upperFirst(this.of(from))}`;
    const isTree = pair.size === 1 && loose(this.of(from)) === 'parent' && !oneToOne;
    const isNamedAfterIt = loose(this.of(from)) === loose(this.of(to.model)) && pair.size > 1;
    const wanted = isTree ? 'children' : isAmbiguous && !isNamedAfterIt ? qualified : plain;
    this.names.set(to, this.fields.get(to.model)!.take(wanted, qualified));
  }
}
