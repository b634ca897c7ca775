// Names that only the examples in doc comments leave out. Give each its true type.
import type { QueryClient } from '@tanstack/react-query';
import type { GraphQLScalarType, IntrospectionQuery } from 'graphql';
import type { Client } from 'graphql-ws';
import type { RestArgs } from 'prisma-nestjs';
import type { PrismaDataProvider } from 'prisma-nestjs/data-provider';
import type { ReactNode } from 'react';
import { usePostForm } from './api/index.js';

export { applyDecorators } from '@nestjs/common';
export { QueryClient } from '@tanstack/react-query';
export { Admin, ListGuesser, Resource } from 'react-admin';
export { useCreatePost, useDeletePost, usePost, usePostForm } from './api/index.js';
export { usePosts, useUpdatePost, type ApiForm, type ApiProviderProps } from './api/index.js';

export declare const connectionString: string;
export declare const args: RestArgs;

export declare class AuthModule {}
export declare class SettingsModule {}
export declare class Settings {
  siteName: string;
}

export declare class Address {}
export declare class AddressInput {}
export declare const jsonScalar: GraphQLScalarType;
export declare const bigIntScalar: GraphQLScalarType<bigint, string>;
export declare const decimalScalar: GraphQLScalarType<string, string>;
export declare const hexScalar: GraphQLScalarType<Uint8Array, string>;

export declare const mutation: string;
export declare const source: { openapi: string };

export declare const dataProvider: PrismaDataProvider;
export declare const introspection: IntrospectionQuery;
export declare const client: Client;
export declare const queryClient: QueryClient;

export declare const token: string;
export declare const children: ReactNode;
export const form = usePostForm({ id: 7, include: ['categories'] });
