import { expect, test } from '@jest/globals';
import {
  Args,
  createUnionType,
  Field,
  Int,
  InterfaceType,
  ObjectType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import {
  CountPlantArgs,
  FindManyPlantArgs,
  fixture,
  Plant,
  PlantConnection,
  PlantConnectionArgs,
  Plot,
  resolvers,
} from '#fixtures/owned';
import { useApps } from '../support/app.js';
import { useDatabase } from '../support/database.js';

const db = useDatabase(fixture);
const start = useApps();

@ObjectType()
class PlantPage {
  @Field(() => [Plant])
  items;
}

@Resolver(() => Plot)
class Lists {
  @Query(() => [Plant])
  feed(@Args() _args: FindManyPlantArgs) {
    return [];
  }

  @Query(() => PlantPage)
  page(@Args() _args: FindManyPlantArgs) {
    return { items: [] };
  }

  @Query(() => PlantConnection)
  relay(@Args() _args: PlantConnectionArgs) {}

  @Query(() => [Plant], { complexity: 7 })
  priced(@Args() _args: FindManyPlantArgs) {
    return [];
  }

  @Query(() => Int)
  tally(@Args() _args: CountPlantArgs) {
    return 0;
  }

  @ResolveField(() => [Plant])
  near(@Args() _args: FindManyPlantArgs) {
    return [];
  }
}

test('a field that takes the arguments of a list costs as a list does', async () => {
  const strict = await start({
    module: { prisma: db.prisma, resolvers, maxComplexity: () => 0 },
    providers: [Lists],
  });
  for (const [query, cost] of [
    ['{ plants(take: 1000, skip: 3) { pests(take: 50) { id } } }', 50_003],
    ['{ feed(take: 1000, skip: 3) { pests(take: 50) { id } } }', 50_003],
    ['{ feed { id } }', 20],
    ['{ page(take: 100) { items { id name } } }', 300],
    ['{ relay(first: 100) { nodes { id name } } }', 200],
    ['{ plots(take: 10) { near(take: 100) { id } } }', 1000],
    ['{ priced(take: 100) { id } }', 8],
    ['{ tally(take: 5000) }', 1],
  ])
    expect([query, (await strict.error(query)).cost]).toEqual([query, cost]);
});

test.each([false, true])(
  'a type may be resolved by an async function, with jit: %s',
  async (jit) => {
    const resolveType = async () => `Weed${jit}`;
    @InterfaceType(`Named${jit}`, { resolveType })
    class Named {
      @Field(() => String)
      name;
    }
    @ObjectType(`Weed${jit}`, { implements: () => [Named] })
    class Weed {}
    const Found = createUnionType({ name: `Found${jit}`, types: () => [Weed, Plot], resolveType });
    @Resolver()
    class Abstract {
      @Query(() => Found)
      found() {
        return { name: 'dock' };
      }

      @Query(() => [Named])
      named() {
        return [{ name: 'dock' }];
      }
    }
    const app = await start({
      module: { prisma: db.prisma, resolvers, jit },
      providers: [Abstract],
    });
    // Mercurius compiles a document on its second use.
    for (let run = 0; run < 3; run++) {
      expect(await app.data(`{ found { ... on Weed${jit} { name } } }`)).toEqual({
        found: { name: 'dock' },
      });
      expect(await app.data('{ named { name } }')).toEqual({ named: [{ name: 'dock' }] });
    }
  },
);
