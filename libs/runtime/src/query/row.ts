/** The columns of one row, by Prisma's names. */
export type Row = Record<string, unknown>;

/** Prisma's `omit`: true leaves a column unread, and false reads one that the client would omit. */
export type Omissions = Readonly<Record<string, boolean>>;

/** For a row that someone may look at whole: only what adds to it. */
export function withoutPruning(omit: Omissions | undefined): Omissions | undefined {
  const added = Object.entries(omit ?? {}).filter(([, isOmitted]) => !isOmitted);
  return added.length > 0 ? Object.fromEntries(added) : undefined;
}

const STOWED = Symbol('prisma-nestjs keys');

type Stowing = { [STOWED]?: Row };

/** Takes columns off a row that were read only for its relations to be found by. */
export function stow(row: Row, names: readonly string[]): void {
  if (names.length === 0) return;
  const stowed = { ...(row as Stowing)[STOWED] };
  for (const name of names.filter((item) => row[item] !== undefined)) {
    if (!Object.hasOwn(stowed, name)) stowed[name] = row[name];
    delete row[name];
  }
  conceal(row, STOWED, stowed);
}

/** A column's value as the database has it, for keys and positions. */
export function storedIn(row: Row, name: string): unknown {
  const stowed = (row as Stowing)[STOWED];
  return stowed && Object.hasOwn(stowed, name) ? stowed[name] : row[name];
}

/** Keeps a column where code can read it, and out of JSON, logs and copies. */
export function conceal(row: Row, name: string | symbol, value: unknown): void {
  Object.defineProperty(row, name, {
    value,
    enumerable: false,
    writable: true,
    configurable: true,
  });
}
