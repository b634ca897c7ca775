// The flags that say how files are to be read. Their values are a `Reading`.
import { Option, type Command } from 'commander';
import { FORMATS } from './import/formats.js';

export function withReadingFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--from <format>', 'the format, where it is not to be detected').choices(FORMATS),
    )
    .option('--literal', 'take the input as it stands: unwrap nothing, and leave no type out');
}
