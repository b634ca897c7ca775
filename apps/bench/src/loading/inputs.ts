// Made-up users, posts and comments, as a folder of files.
import { createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface Input {
  format: 'CSV' | 'CSV with UUIDs' | 'JSON Lines' | 'JSON';
  /** Of comments. There is a post for every ten, and a user for every hundred. */
  rows: number;
}

type Row = Record<string, string | number>;

const BATCH = 10_000;

/** Gives the bytes written. */
export function writeInput(folder: string, { format, rows }: Input): number {
  mkdirSync(folder);
  const key = (id: number): string | number => (format === 'CSV with UUIDs' ? uuid(id) : id);
  const write = (name: string, count: number, make: (id: number) => Row): void => {
    for (let start = 0; start < count; start += BATCH) {
      const batch = Array.from({ length: Math.min(BATCH, count - start) }, (_, index) => {
        const id = start + index + 1;
        return { id: key(id), ...make(id) };
      });
      const [extension, text] = printed(format, batch, start === 0, start + BATCH >= count);
      appendFileSync(join(folder, `${name}.${extension}`), text);
    }
  };
  write('users', rows / 100, (id) => ({ name: `User ${id}` }));
  write('posts', rows / 10, (id) => ({
    userId: key(1 + (id % (rows / 100))),
    title: `Post ${id}`,
  }));
  write('comments', rows, (id) => ({
    postId: key(1 + ((id * 7919) % (rows / 10))),
    at: new Date(id * 1e6).toISOString(),
    score: (id % 1000) / 4,
    body: `Comment ${id}, `.repeat(8),
  }));
  return readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
}

function printed(
  format: Input['format'],
  rows: Row[],
  isFirst: boolean,
  isLast: boolean,
): [string, string] {
  const objects = (): string[] => rows.map((row) => JSON.stringify(row));
  if (format === 'JSON')
    return ['json', `${isFirst ? '[' : ','}${objects().join()}${isLast ? ']' : ''}`];
  if (format === 'JSON Lines') return ['jsonl', `${objects().join('\n')}\n`];
  const cell = (value: string | number): string =>
    String(value).includes(',') ? `"${value}"` : String(value);
  const lines = [
    ...(isFirst ? [Object.keys(rows[0]!)] : []),
    ...rows.map((row) => Object.values(row)),
  ];
  return ['csv', `${lines.map((cells) => cells.map(cell).join()).join('\r\n')}\r\n`];
}

function uuid(id: number): string {
  const hex = createHash('md5').update(String(id)).digest('hex');
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
