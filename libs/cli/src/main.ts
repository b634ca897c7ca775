// The commands and their help. Each loads its own code only when it runs.
import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../input/src/input-error.js';
import type { AdminOptions } from './admin/admin.js';
import type { sync } from './database/sync.js';
import { PROVIDERS } from './draft/draft.js';
import type { add } from './edit/add.js';
import type { extend } from './edit/extend.js';
import type { remove } from './edit/remove.js';
import type { ImportOptions } from './import/import-command.js';
import type { InitOptions } from './init/init.js';
import { MANIFEST } from './own-package.js';
import { withoutPasswords } from './passwords.js';
import { withReadingFlags } from './reading-flags.js';
import type { ServeOptions } from './serve/serve.js';

const GENERATOR_HINT = `
To generate code, add this to schema.prisma and run "prisma generate":

generator nestjs {
  provider = "prisma-nestjs"
}`;

const FIELD_HELP = `
A field is name:Type, where the type is a Prisma scalar, a model, an enum, Enum(a,b), one of
those in [ ] for a list, or Upload for a file. After it may come:
  !          required          {2,80}      bounds of a number, or of a text's length
  $          unique            /^[a-z]+$/  a pattern
  ^          indexed           =value      a default, last of all: also now, uuid() and cuid()`;

const DATABASE_HELP = `
A database is a SQLite file, a postgresql://, mysql:// or file: URL, or env:NAME for the URL in
that variable, which keeps a password off the command line.`;

// Status 1 is a command's verdict, so bad input has a status of its own.
const BAD_INPUT = 2;

const program = new Command('prisma-nestjs')
  .version(MANIFEST.version)
  .addHelpText('after', GENERATOR_HINT)
  .configureOutput({ outputError: (text, write) => write(withoutPasswords(text, process.argv)) })
  .exitOverride(({ exitCode }) => process.exit(exitCode && BAD_INPUT));

function command(name: string, description: string, example: string, more = ''): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText('after', `${more && `${more}\n`}\nExample:\n  prisma-nestjs ${name} ${example}`);
}

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

function origins(text: string, earlier: string[] = []): string[] {
  if (/^https?:\/\/[^/*]+\/?$/.test(text) && URL.canParse(text))
    return [...earlier, new URL(text).origin];
  throw new InvalidArgumentError('An origin is like http://localhost:5173.');
}

const schema = (): Option =>
  new Option('--schema <path>', "the schema's file or folder (default: the project's)");

withReadingFlags(
  command(
    'serve',
    'run an API and an admin panel for a database, a Prisma schema, or any file that can be imported',
    'data.json --db data.db',
    DATABASE_HELP,
  ),
)
  .argument('<inputs...>', 'a Prisma schema, or what "import" takes')
  .option('--port <number>', 'on 127.0.0.1', port, 3000)
  .option('--db <file>', 'keep the rows of files in this SQLite file')
  .option('--write', "let a database's rows be changed")
  .option(
    '--allow-origin <origin>',
    'let the pages of this origin call it; may be repeated',
    origins,
  )
  .option('--simple', 'speak the grammar of json-graphql-server')
  .option('--rest', 'serve REST routes too, with Swagger UI')
  .action(async (files: string[], options: ServeOptions) =>
    (await import('./serve/serve.js')).serve(files, options),
  );

command(
  'admin',
  'run an admin panel over a GraphQL or OpenAPI service',
  '--graphql http://localhost:4000/graphql --port 3001',
)
  .addOption(
    new Option('--graphql <url>', 'the endpoint of a GraphQL service').conflicts('openapi'),
  )
  .addOption(
    new Option('--schema <file>', 'its schema, in place of introspection').conflicts('openapi'),
  )
  .option('--openapi <file>', 'the file or URL of an OpenAPI document')
  .addOption(
    new Option('--url <url>', 'in place of the server that the document names').conflicts(
      'graphql',
    ),
  )
  .option('--header <line...>', '"Name: value", sent only to read the description')
  .option('--options <file>', "JSON or YAML with the panel's options, such as resources and models")
  .option('--port <number>', 'on 127.0.0.1', port, 3000)
  .action(async (options: AdminOptions) => (await import('./admin/admin.js')).admin(options));

withReadingFlags(
  command(
    'import',
    'make a Prisma schema from a database, CSV, JSON data, JSON Schema, OpenAPI, Table Schema, GraphQL or TypeScript',
    'openapi.yaml --out prisma/schema.prisma --provider postgresql',
    DATABASE_HELP,
  ),
)
  .argument('<inputs...>', 'a database, or files that may refer to each other')
  .option('--out <file>', 'in place of standard output')
  .addOption(
    new Option('--provider <name>', "(default: a database's own, or else sqlite)").choices(
      PROVIDERS,
    ),
  )
  .option('--force', 'overwrite the output')
  .action(async (files: string[], options: ImportOptions) =>
    (await import('./import/import-command.js')).importCommand(files, options),
  );

withReadingFlags(
  command(
    'init',
    'make a new Nest project, or add the generator to an existing one',
    'shop --from products.csv',
  ),
  false,
)
  .argument('[dir]', 'its folder', '.')
  .option('--from <files...>', 'import its schema from these')
  .option('--no-install', 'do not run npm install')
  .option('--force', 'overwrite files')
  .action(async (folder: string, options: InitOptions) =>
    (await import('./init/init.js')).init(folder, options),
  );

command(
  'add',
  'add a model to the schema, with both sides of its relations, or columns to a model',
  "Post 'title:String!' 'slug:String!$' 'status:Enum(draft,live)' author:User 'tags:[Tag]'",
  FIELD_HELP,
)
  .argument('<Model>', 'its name')
  .argument('[fields...]', 'each in single quotes, since a shell reads most of the marks')
  .addOption(schema())
  .action(async (...[name, fields, options]: Parameters<typeof add>) =>
    (await import('./edit/add.js')).add(name, fields, options),
  );

command('remove', 'remove a model from the schema, with its enums and the relations to it', 'Post')
  .argument('<Model>', 'its name')
  .addOption(schema())
  .option('--force', 'even if another model refers to it')
  .action(async (...[name, options]: Parameters<typeof remove>) =>
    (await import('./edit/remove.js')).remove(name, options),
  );

command('extend', 'write a subclass of a generated resolver, for you to edit', 'User findMany')
  .argument('<Model>', 'its name in the schema')
  .argument('<action>', 'findMany, create, update and so on')
  .option('--out <file>', '(default: src/<model>/<action>-<model>.resolver.ts)')
  .addOption(schema())
  .option('--force', 'overwrite the file')
  .action(async (...[model, action, options]: Parameters<typeof extend>) =>
    (await import('./edit/extend.js')).extend(model, action, options),
  );

command(
  'sync',
  "generate code, and update a SQLite file's tables unless that would lose data",
  '--db dev.db',
)
  .requiredOption('--db <file>', 'the SQLite file')
  .addOption(schema())
  .action(async (...[options]: Parameters<typeof sync>) =>
    (await import('./database/sync.js')).sync(options),
  );

command(
  'check',
  'list the breaking and dangerous changes between two GraphQL schemas',
  "old.graphql new.graphql --operations 'web/**/*.graphql'",
)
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

// A reader such as `head` may go before all is written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  if (process.argv.length > 2) await program.parseAsync();
  else program.outputHelp();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(withoutPasswords(error.message, process.argv));
  process.exitCode = BAD_INPUT;
}
