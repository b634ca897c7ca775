import { Directive, Field, InputType, Int, ObjectType, registerEnumType } from '@nestjs/graphql';

export const SortOrder = { asc: 'asc', desc: 'desc' } as const;
export type SortOrder = keyof typeof SortOrder;
registerEnumType(SortOrder, { name: 'SortOrder' });

export const NullsOrder = { first: 'first', last: 'last' } as const;
export type NullsOrder = keyof typeof NullsOrder;
registerEnumType(NullsOrder, { name: 'NullsOrder' });

export const QueryMode = { default: 'default', insensitive: 'insensitive' } as const;
export type QueryMode = keyof typeof QueryMode;
registerEnumType(QueryMode, { name: 'QueryMode' });

export const JsonNullValueFilter = {
  DbNull: 'DbNull',
  JsonNull: 'JsonNull',
  AnyNull: 'AnyNull',
} as const;
export type JsonNullValueFilter = keyof typeof JsonNullValueFilter;
registerEnumType(JsonNullValueFilter, { name: 'JsonNullValueFilter' });

export const DeletedRows = { include: 'include', only: 'only' } as const;
export type DeletedRows = keyof typeof DeletedRows;
registerEnumType(DeletedRows, { name: 'DeletedRows' });

@ObjectType('AffectedRowsOutput')
export class AffectedRowsOutput {
  @Field(() => Int, { complexity: 1 })
  declare count: number;
}

/** typegraphql-prisma's way to order by a nullable column. */
@InputType('SortOrderInput')
export class SortOrderInput {
  @Field(() => SortOrder)
  declare sort: SortOrder;

  @Field(() => NullsOrder, { nullable: true })
  declare nulls?: NullsOrder;
}

@ObjectType('PageInfo', { isAbstract: true })
export class PageInfo {
  @Field(() => Boolean, { complexity: 1 })
  declare hasNextPage: boolean;

  @Field(() => Boolean, { complexity: 1 })
  declare hasPreviousPage: boolean;

  @Field(() => String, { nullable: true, complexity: 1 })
  declare startCursor?: string | null;

  @Field(() => String, { nullable: true, complexity: 1 })
  declare endCursor?: string | null;
}

@ObjectType('ListMetadata', { isAbstract: true })
export class ListMetadata {
  @Field(() => Int, { complexity: 1 })
  declare count: number;
}

/** Lets several subgraphs have these types. Outside a subgraph, the directive is never looked at. */
export function shareBuiltInTypes(): void {
  for (const type of [AffectedRowsOutput, PageInfo, ListMetadata]) Directive('@shareable')(type);
}
