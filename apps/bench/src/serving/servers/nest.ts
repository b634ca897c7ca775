// The usual way: a @ResolveField for each relation, on the fluent API, whose calls Prisma batches.
import { Args, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Start } from './launch.js';
import { startNest } from './nest-app.js';
import {
  Album,
  Artist,
  ArtistCreateInput,
  Genre,
  Track,
  TrackWhereUniqueInput,
} from './nest-types.js';
import { connect, type Client } from './prisma.js';

const Take = (): ParameterDecorator => Args('take', { type: () => Int });
const orderBy = { id: 'asc' };
let prisma: Client;

@Resolver(() => Artist)
class ArtistResolver {
  @Query(() => [Artist])
  artists(@Take() take: number): Promise<unknown> {
    return prisma.artist.findMany({ take, orderBy });
  }

  @Mutation(() => Artist)
  createArtist(@Args('data') data: ArtistCreateInput): Promise<unknown> {
    return prisma.artist.create({ data });
  }

  @ResolveField(() => [Album])
  albums(@Parent() { id }: Artist, @Take() take: number): Promise<unknown> {
    return prisma.artist.findUnique({ where: { id } }).albums({ take, orderBy });
  }
}

@Resolver(() => Album)
class AlbumResolver {
  @ResolveField(() => Artist)
  artist(@Parent() { id }: Album): Promise<unknown> {
    return prisma.album.findUnique({ where: { id } }).artist();
  }

  @ResolveField(() => [Track])
  tracks(@Parent() { id }: Album, @Take() take: number): Promise<unknown> {
    return prisma.album.findUnique({ where: { id } }).tracks({ take, orderBy });
  }
}

@Resolver(() => Genre)
class GenreResolver {
  @Query(() => [Genre])
  genres(@Take() take: number): Promise<unknown> {
    return prisma.genre.findMany({ take, orderBy });
  }

  @ResolveField(() => [Track])
  tracks(@Parent() { id }: Genre, @Take() take: number): Promise<unknown> {
    return prisma.genre.findUnique({ where: { id } }).tracks({ take, orderBy });
  }
}

@Resolver(() => Track)
class TrackResolver {
  @Query(() => Track, { nullable: true })
  track(@Args('where') { id }: TrackWhereUniqueInput): Promise<unknown> {
    return prisma.track.findUnique({ where: { id } });
  }

  @Query(() => [Track])
  tracks(@Take() take: number): Promise<unknown> {
    return prisma.track.findMany({ take, orderBy });
  }

  @ResolveField(() => Album, { nullable: true })
  album(@Parent() { id }: Track): Promise<unknown> {
    return prisma.track.findUnique({ where: { id } }).album();
  }

  @ResolveField(() => Genre, { nullable: true })
  genre(@Parent() { id }: Track): Promise<unknown> {
    return prisma.track.findUnique({ where: { id } }).genre();
  }
}

export const start: Start = async (launch) => {
  prisma = await connect(launch);
  return startNest(launch, {
    providers: [ArtistResolver, AlbumResolver, GenreResolver, TrackResolver],
  });
};
