// The flags that say how files are to be read. Their values are a `Reading`.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DATE_ORDERS, DECIMAL_MARKS, FORMATS } from './import/formats.js';

/** `hasFormat` is false where `--from` means something else. */
export function withReadingFlags(command: Command, hasFormat = true): Command {
  const options = [
    new Option('--from <format>', 'the format, where it is not to be detected').choices(FORMATS),
    new Option('--encoding <name>', 'such as windows-1251 or gbk').argParser(encoding),
    new Option('--separator <character>', 'of a CSV file: one character, or tab').argParser(
      separator,
    ),
    new Option('--header-row <number>', 'of a CSV file, from 1; 0 if it has none').argParser(row),
    new Option('--null <text>', 'a CSV cell that stands for no value; may be repeated').argParser(
      (text: string, others: string[] = []) => [...others, text],
    ),
    new Option('--date-order <order>', 'where 01/02/2024 may be either').choices(
      Object.keys(DATE_ORDERS),
    ),
    new Option('--decimal <mark>', 'where 1,234 may be either').choices(Object.keys(DECIMAL_MARKS)),
    new Option('--literal', 'take the input as it stands: unwrap nothing, and leave no type out'),
  ];
  for (const option of options.slice(hasFormat ? 0 : 1))
    command.addOption(option.helpGroup('Reading files:'));
  return command;
}

function encoding(label: string): string {
  const ALIASES: Record<string, string> = {
    cp932: 'shift_jis',
    cp936: 'gbk',
    cp949: 'euc-kr',
    cp950: 'big5',
  };
  try {
    return new TextDecoder(ALIASES[label.toLowerCase()] ?? label).encoding;
  } catch {
    throw new InvalidArgumentError('Name one such as utf-8, windows-1250, gbk or shift_jis.');
  }
}

function separator(text: string): string {
  if (/^(tab|\\t)$/i.test(text)) return '\t';
  if (/^[^"\r\n\uFEFF]$/.test(text)) return text;
  throw new InvalidArgumentError('A separator is one character, or the word tab.');
}

function row(text: string): number {
  if (/^\d{1,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It is a number from 0 to 999.');
}
