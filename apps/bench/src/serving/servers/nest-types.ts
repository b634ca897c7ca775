// The classes of the hand-written Nest server.
import { Field, InputType, Int, ObjectType } from '@nestjs/graphql';

@ObjectType()
export class Artist {
  @Field(() => Int) id!: number;
  @Field() name!: string;
}

@ObjectType()
export class Album {
  @Field(() => Int) id!: number;
  @Field() title!: string;
}

@ObjectType()
export class Genre {
  @Field(() => Int) id!: number;
  @Field() name!: string;
}

@ObjectType()
export class Track {
  @Field(() => Int) id!: number;
  @Field() name!: string;
  @Field({ nullable: true }) composer?: string;
  @Field(() => Int) milliseconds!: number;
  @Field(() => Int, { nullable: true }) bytes?: number;
}

@InputType()
export class TrackWhereUniqueInput {
  @Field(() => Int) id!: number;
}

@InputType()
class TrackCreateInput {
  @Field() name!: string;
  @Field(() => Int) milliseconds!: number;
}

@InputType()
class TracksInput {
  @Field(() => [TrackCreateInput]) create!: TrackCreateInput[];
}

@InputType()
class AlbumCreateInput {
  @Field() title!: string;
  @Field() tracks!: TracksInput;
}

@InputType()
class AlbumsInput {
  @Field(() => [AlbumCreateInput]) create!: AlbumCreateInput[];
}

@InputType()
export class ArtistCreateInput {
  @Field() name!: string;
  @Field() albums!: AlbumsInput;
}
