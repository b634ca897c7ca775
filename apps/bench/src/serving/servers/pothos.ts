// Pothos at its leanest: no plugin but Prisma's, no Nest around Apollo, and prepared statements.
import { createServer } from 'node:http';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import express from 'express';
import type { Start } from './launch.js';
import { listen } from './listen.js';
import type { Builder } from './pothos-builder.js';
import { defineInputs } from './pothos-inputs.js';
import { defineModels, defineOperations } from './pothos-types.js';
import { connect, importGenerated, type NameStatement } from './prisma.js';

const PACKAGES = ['@pothos/core', '@pothos/plugin-prisma'];

const names = new Map<string, string>();

/** Prepares every statement, writes too. The benchmark sends too few kinds to need a bound. */
const nameStatement: NameStatement = ({ sql }) => {
  if (!names.has(sql)) names.set(sql, `statement_${names.size}`);
  return names.get(sql)!;
};

export const start: Start = async (launch) => {
  const [{ default: SchemaBuilder }, { default: plugin }] = (await Promise.all(
    PACKAGES.map((name) => import(name)),
  )) as [{ default: new (options: object) => Builder }, { default: string }];
  const generated = await importGenerated<{ getDatamodel(): object }>(launch, 'pothos.js');
  const client = await connect(launch, nameStatement);
  const builder = new SchemaBuilder({
    plugins: [plugin],
    defaultFieldNullability: false,
    prisma: { client, dmmf: generated.getDatamodel() },
  });
  defineInputs(builder);
  defineModels(builder);
  defineOperations(builder, client);

  const apollo = new ApolloServer({ schema: builder.toSchema() });
  await apollo.start();
  return listen(createServer(express().use('/graphql', express.json(), expressMiddleware(apollo))));
};
