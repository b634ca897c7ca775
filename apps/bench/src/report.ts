import { median } from './rounds.js';

export function seconds(milliseconds: number[]): string {
  return (median(milliseconds) / 1000).toFixed(2);
}

export function secondsWithRange(milliseconds: number[]): string {
  const [least, most] = [Math.min(...milliseconds), Math.max(...milliseconds)];
  return `${seconds(milliseconds)} (${seconds([least])}–${seconds([most])})`;
}

/** Prints rows as a Markdown table, with the keys of the first as its headings. */
export function printTable(rows: Record<string, string | number>[]): void {
  const headings = Object.keys(rows[0]!);
  const body = rows.map((row) => headings.map((heading) => String(row[heading])));
  const widths = headings.map((_, at) =>
    Math.max(...[headings, ...body].map((row) => row[at]!.length)),
  );
  const lines = [headings, widths.map((width) => '-'.repeat(width)), ...body].map(
    (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at]!)).join(' | ')} |`,
  );
  console.log(`\n${lines.join('\n')}\n`);
}

export function printRatio(label: string, ours: number[], other: number[], target: number): void {
  const ratio = median(ours) / median(other);
  console.log(
    `${label}: ${ratio.toFixed(3)} (at most ${target}: ${ratio <= target ? 'met' : 'MISSED'})`,
  );
}
