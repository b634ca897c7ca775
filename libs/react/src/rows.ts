// How a result's type follows `select` and `include`.

export interface ModelTypes {
  row: object;
  id: unknown;
  where: unknown;
  orderBy: unknown;
  /** The parameters that only some models have. */
  parameters: 'count' | 'deleted' | 'ifVersion';
  create: unknown;
  update: unknown;
  relations: object;
  links: string;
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

type Kind = 'select' | 'include';

/** The paths that end where `P` does. To list every path would be too much for the compiler on a large schema. */
type Beside<
  All extends AllTypes,
  T extends ModelTypes,
  K extends Kind,
  P,
> = P extends `${infer R extends Relations<T>}.${infer Rest}`
  ? `${R}.${Beside<All, Target<All, T, R>, K, Rest> & string}`
  : (K extends 'select' ? Columns<T> : never) | Relations<T> | Counts<T>;

/** `P` if it is a path, or else those that an error and an editor should offer. */
type Path<All extends AllTypes, T extends ModelTypes, K extends Kind, P> =
  P extends Beside<All, T, K, P> ? P : Beside<All, T, K, P>;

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

export interface Shape<S = string, I = string> {
  /**
   * The only fields that a row has. A dot leads into a relation. Keep the paths in the call, or
   * declare them `as const`.
   *
   * @defaultValue Every column
   * @example
   * ```ts
   * usePosts({ select: ['id', 'title', 'author.name'] });
   * ```
   */
  select?: readonly S[] | undefined;
  /**
   * The relations that a row has, besides its columns. `_count` counts lists.
   *
   * @defaultValue None
   * @example
   * ```ts
   * usePosts({ include: ['author', '_count.comments'] });
   * ```
   */
  include?: readonly I[] | undefined;
  /**
   * How many rows each included list has.
   *
   * @defaultValue The generator's `defaultTake`
   * @example
   * ```ts
   * usePosts({ include: ['comments'], includeTake: 3 });
   * ```
   */
  includeTake?: number | undefined;
}

export type ShapeOf<All extends AllTypes, T extends ModelTypes, S, I> = Shape<
  Path<All, T, 'select', S>,
  Path<All, T, 'include', I>
>;

export type Served<T extends ModelTypes, Name, Value> = Name extends T['parameters']
  ? Value
  : never;

export interface ListArgs<T extends ModelTypes = ModelTypes> {
  /**
   * Which rows to list.
   *
   * @example
   * ```ts
   * usePosts({ where: { views: { gte: 100 }, author: { is: { name: { equals: 'Ann' } } } } });
   * ```
   */
  where?: T['where'] | undefined;
  /**
   * Their order: one field, or a list of them.
   *
   * @example
   * ```ts
   * usePosts({ orderBy: [{ views: 'desc' }, { title: 'asc' }] });
   * ```
   */
  orderBy?: T['orderBy'] | readonly T['orderBy'][] | undefined;
  /**
   * The size of the page.
   *
   * @defaultValue The generator's `defaultTake`
   * @example
   * ```ts
   * usePosts({ take: 50 });
   * ```
   */
  take?: number | undefined;
  /**
   * How many rows come before the page.
   *
   * @defaultValue `0`
   * @example
   * ```ts
   * usePosts({ take: 50, skip: 100 });
   * ```
   */
  skip?: number | undefined;
  /**
   * Words that must each be in some searched column.
   *
   * @example
   * ```ts
   * usePosts({ search: 'winter leeks' });
   * ```
   */
  search?: string | undefined;
  /**
   * Lists the soft-deleted rows that the user may restore, beside the others or alone.
   *
   * @defaultValue They are left out
   * @example
   * ```ts
   * usePosts({ deleted: 'only' });
   * ```
   */
  deleted?: Served<T, 'deleted', 'include' | 'only'> | undefined;
  /**
   * Has `total` give how many rows match. On another origin, CORS must expose `X-Total-Count`.
   *
   * @defaultValue `false`
   * @example
   * ```ts
   * const { data, total } = usePosts({ take: 10, count: true });
   * ```
   */
  count?: Served<T, 'count', boolean> | undefined;
}
