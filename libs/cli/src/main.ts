import { Command } from 'commander';
import { InputError } from './input-error.js';

const GENERATOR_HINT = `
To generate code, add this to schema.prisma and run "prisma generate":

generator nestjs {
  provider = "prisma-nestjs"
}`;

// Status 1 is a command's verdict, so bad input has a status of its own.
const BAD_INPUT = 2;

const program = new Command('prisma-nestjs')
  .addHelpText('after', GENERATOR_HINT)
  .exitOverride(({ exitCode }) => process.exit(exitCode && BAD_INPUT));

program
  .command('check')
  .description('list the breaking and dangerous changes between two GraphQL schemas')
  .argument('<old.graphql>', 'the schema that clients use now')
  .argument('<new.graphql>', 'the schema that is to replace it')
  .option(
    '--operations <glob...>',
    'fail only for changes that break the operations in these files',
  )
  .action(async (before: string, after: string, { operations }: { operations?: string[] }) => {
    const { check } = await import('./check/check.js');
    const { report, passed } = await check(before, after, operations);
    console.log(report);
    process.exitCode = passed ? 0 : 1;
  });

try {
  if (process.argv.length > 2) await program.parseAsync();
  else program.outputHelp();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = BAD_INPUT;
}
