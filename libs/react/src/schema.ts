// What the hooks know of the API, and how their results follow `select` and `include`.

export interface Schema {
  uploadPath?: string;
  models: Record<string, ModelFacts>;
}

export interface ModelFacts {
  path: string;
  key: string[];
  version?: string;
  columns: string[];
  uploads: string[];
  /** The fields of each body, with the names of their types. */
  create: Record<string, string>;
  update: Record<string, string>;
  /** `owns` where this side has the foreign key, and `shown` where it can be included. */
  relations: Record<string, { model: string; owns?: boolean; shown?: boolean }>;
}

export interface ModelTypes {
  row: object;
  id: unknown;
  where: unknown;
  orderBy: unknown;
  create: unknown;
  update: unknown;
  relations: object;
}

export type AllTypes = Record<string, ModelTypes>;

type Relations<T extends ModelTypes> = keyof T['relations'] & string;
type Columns<T extends ModelTypes> = Exclude<keyof T['row'] & string, Relations<T> | '_count'>;
type Counted<T extends ModelTypes> = '_count' extends keyof T['row']
  ? keyof NonNullable<T['row']['_count']> & string
  : never;
type Counts<T extends ModelTypes> = [Counted<T>] extends [never]
  ? never
  : '_count' | `_count.${Counted<T>}`;
type Target<
  All extends AllTypes,
  T extends ModelTypes,
  R extends Relations<T>,
> = All[T['relations'][R] & string];

/** Up to three names with dots between them, which keeps the compiler quick on a large schema. */
export type Path<
  All extends AllTypes,
  T extends ModelTypes,
  Kind extends 'select' | 'include',
  Depth extends unknown[] = [],
> =
  | (Kind extends 'select' ? Columns<T> : never)
  | Relations<T>
  | Counts<T>
  | (Depth['length'] extends 2
      ? never
      : {
          [R in Relations<T>]: `${R}.${Path<All, Target<All, T, R>, Kind, [...Depth, R]> & string}`;
        }[Relations<T>]);

type Head<P extends string> = P extends `${infer First}.${string}` ? First : P;
type Under<P extends string, R extends string> = P extends `${R}.${infer Rest}` ? Rest : never;
type Like<Declared, Item> = Declared extends unknown[]
  ? Item[]
  : Declared extends null
    ? null
    : Declared extends undefined
      ? never
      : Item;
type Keys<T extends ModelTypes, S extends string, I extends string> =
  ([S] extends [never] ? Columns<T> : S & Columns<T>) | (Head<S | I> & (Relations<T> | '_count'));

/** A row with the paths `S` selected and `I` included. */
export type Row<
  All extends AllTypes,
  T extends ModelTypes,
  S extends string = never,
  I extends string = never,
> = {
  [K in Keys<T, S, I>]: K extends Relations<T>
    ? Like<T['row'][K & keyof T['row']], Row<All, Target<All, T, K>, Under<S, K>, Under<I, K>>>
    : K extends '_count'
      ? Record<'_count' extends S | I ? Counted<T> : Under<S | I, '_count'>, number>
      : T['row'][K & keyof T['row']];
};

export interface Shape<S extends string = string, I extends string = string> {
  select?: readonly S[];
  include?: readonly I[];
  /** How many rows each included list has. */
  includeTake?: number;
}

export interface ListArgs<T extends ModelTypes = ModelTypes> {
  where?: T['where'];
  orderBy?: T['orderBy'] | readonly T['orderBy'][];
  take?: number;
  skip?: number;
  search?: string;
  deleted?: 'include' | 'only';
  /** Has `total` give how many rows match. */
  count?: boolean;
}

export function own<Value>(record: Record<string, Value>, name: string): Value | undefined {
  return Object.prototype.hasOwnProperty.call(record, name) ? record[name] : undefined;
}
