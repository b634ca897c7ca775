// With skipLibCheck, an import that fails inside a declaration file silently becomes `any`.
import type { Object as Item, UserWhereInput } from '@generated/prisma/nestjs';
import type { PrismaGraphQLOptions } from 'prisma-nestjs';

// @ts-expect-error The field is renamed.
export const where: UserWhereInput = { email: { equals: 'ada@example.com' } };

// @ts-expect-error A Decimal is no boolean.
export const price: Item['price'] = true;

// @ts-expect-error A function is no JSON.
export const details: Item['details'] = () => 1;

// @ts-expect-error A limit is a number.
export const maxTake: PrismaGraphQLOptions['maxTake'] = '100';
