/** The columns of one row, by Prisma's names. */
export type Row = Record<string, unknown>;

/** Prisma's `omit`: true leaves a column unread, and false reads one that the client would omit. */
export type Omissions = Readonly<Record<string, boolean>>;

/** For a row that someone may look at whole: only what adds to it. */
export function withoutPruning(omit: Omissions | undefined): Omissions | undefined {
  const added = Object.entries(omit ?? {}).filter(([, isOmitted]) => !isOmitted);
  return added.length > 0 ? Object.fromEntries(added) : undefined;
}

/** Keeps a column where code can read it, and out of JSON, logs and copies. */
export function conceal(row: Row, name: string, value: unknown): void {
  Object.defineProperty(row, name, {
    value,
    enumerable: false,
    writable: true,
    configurable: true,
  });
}
