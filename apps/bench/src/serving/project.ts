// Generates the Prisma client, our resolvers and Pothos's data model for the music schema.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { transformSync } from '@swc/core';

const BENCH = join(import.meta.dirname, '../..');

const MODELS = `datasource db {
  provider = "postgresql"
}

model Artist {
  id     Int     @id @default(autoincrement())
  name   String
  albums Album[]

  @@map("artist")
}

model Album {
  id       Int     @id @default(autoincrement())
  title    String
  artistId Int     @map("artist_id")
  artist   Artist  @relation(fields: [artistId], references: [id])
  tracks   Track[]

  @@map("album")
}

model Genre {
  id     Int     @id @default(autoincrement())
  name   String
  tracks Track[]

  @@map("genre")
}

model Track {
  id           Int     @id @default(autoincrement())
  name         String
  composer     String?
  milliseconds Int
  bytes        Int?
  unitPrice    Decimal @default(0.99) @map("unit_price") @db.Decimal(10, 2)
  albumId      Int?    @map("album_id")
  album        Album?  @relation(fields: [albumId], references: [id])
  genreId      Int?    @map("genre_id")
  genre        Genre?  @relation(fields: [genreId], references: [id])

  @@map("track")
}`;

/** The folders of the generated code, without and with Prisma's `relationJoins`. */
export interface Projects {
  plain: string;
  joins: string;
}

export function generateProjects(parent: string): Projects {
  return {
    plain: generate(join(parent, 'plain'), []),
    joins: generate(join(parent, 'joins'), ['relationJoins']),
  };
}

function generate(folder: string, previewFeatures: string[]): string {
  const generators = `generator client {
  provider            = "prisma-client"
  output              = "./client"
  importFileExtension = "js"
  previewFeatures     = ${JSON.stringify(previewFeatures)}
}

generator api {
  provider = "prisma-nestjs"
  output   = "./api"
}

generator pothos {
  provider = "prisma-pothos-types"
  output   = "./pothos.ts"
}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n');
  writeFileSync(join(folder, 'tsconfig.json'), '{ "compilerOptions": { "module": "nodenext" } }\n');
  writeFileSync(join(folder, 'schema.prisma'), `${generators}\n\n${MODELS}\n`);
  execFileSync(process.execPath, [join(BENCH, '../../scripts/prisma.js'), 'generate'], {
    cwd: folder,
    env: { ...process.env, PATH: join(BENCH, 'node_modules/.bin') + delimiter + process.env.PATH },
  });
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (path.endsWith('.ts')) compile(join(folder, path));
  }
  return folder;
}

function compile(path: string): void {
  const { code } = transformSync(readFileSync(path, 'utf8'), {
    swcrc: false,
    jsc: {
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true },
      target: 'es2022',
    },
  });
  writeFileSync(path.replace(/\.ts$/, '.js'), code);
}
