import { Field, InputType, Int, ObjectType, registerEnumType } from '@nestjs/graphql';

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
