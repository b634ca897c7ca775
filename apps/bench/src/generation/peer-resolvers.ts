// prisma-nestjs-graphql emits classes and no resolvers. These are what its user would write to
// have our operations and relation fields, with each method one call to Prisma.
import type { DMMF } from '@prisma/generator-helper';

/** `*` stands for the model's name. */
const OPERATIONS = [
  { on: 'Query', call: 'findUnique', args: 'FindUnique*Args', returns: '*' },
  { on: 'Query', call: 'findFirst', args: 'FindFirst*Args', returns: '*' },
  { on: 'Query', call: 'findMany', args: 'FindMany*Args', returns: '[*]' },
  { on: 'Query', call: 'count', args: 'FindMany*Args', returns: 'Int', needs: 'aggregate' },
  { on: 'Query', call: 'aggregate', args: '*AggregateArgs', returns: 'Aggregate*' },
  { on: 'Query', call: 'groupBy', args: '*GroupByArgs', returns: '[*GroupBy]' },
  { on: 'Mutation', call: 'create', args: 'CreateOne*Args', returns: '*', needs: 'createOne' },
  { on: 'Mutation', call: 'createMany', args: 'CreateMany*Args', returns: 'AffectedRows' },
  { on: 'Mutation', call: 'update', args: 'UpdateOne*Args', returns: '*', needs: 'updateOne' },
  { on: 'Mutation', call: 'updateMany', args: 'UpdateMany*Args', returns: 'AffectedRows' },
  { on: 'Mutation', call: 'upsert', args: 'UpsertOne*Args', returns: '*', needs: 'upsertOne' },
  { on: 'Mutation', call: 'delete', args: 'DeleteOne*Args', returns: '*', needs: 'deleteOne' },
  { on: 'Mutation', call: 'deleteMany', args: 'DeleteMany*Args', returns: 'AffectedRows' },
];

/** `files` gives the module of each emitted class. Only the classes in use are imported. */
export function printPeerResolvers(dmmf: DMMF.Document, files: Map<string, string>): string {
  const { models } = dmmf.datamodel;
  const classes = models.map((model) => {
    const offered = dmmf.mappings.modelOperations.find((item) => item.model === model.name)!;
    const delegate = `prisma.${model.name[0]!.toLowerCase()}${model.name.slice(1)}`;
    const operations = OPERATIONS.filter(({ call, needs = call }) => needs in offered).map(
      ({ on, call, args, returns }) =>
        `  @${on}(() => ${returns})
  ${call}*(@Context() { prisma }: any, @Args() args: ${args}) {
    return ${delegate}.${call}(args);
  }`.replaceAll('*', model.name),
    );
    const relations = model.fields
      .filter(({ relationName }) => relationName !== undefined)
      .map((field) => printRelation(field, delegate));
    return `@Resolver(() => ${model.name})
class ${model.name}Resolver {
${[...operations, ...relations].join('\n\n')}
}`;
  });
  const used = [...new Set(classes.join().match(/\w+/g))].filter((name) => files.has(name));
  return [
    "import { Args, Context, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';",
    ...used.map((name) => `import { ${name} } from '${files.get(name)}';`),
    ...classes,
    `export const register = () => ({ providers: [${models.map(({ name }) => `${name}Resolver`).join()}] });`,
  ].join('\n');
}

function printRelation({ name, type, isList }: DMMF.Field, delegate: string): string {
  const args = isList ? `, @Args() args: FindMany${type}Args` : '';
  return `  @ResolveField(() => ${isList ? `[${type}]` : type})
  ${name}(@Parent() parent: any, @Context() { prisma }: any${args}) {
    return ${delegate}.findFirst({ where: parent }).${name}(${isList ? 'args' : ''});
  }`;
}
