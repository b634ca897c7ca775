// What the manual's samples take a reader's app to have.
import type { CanActivate, ExecutionContext, INestApplication } from '@nestjs/common';
import type { GraphQLResolveInfo, GraphQLScalarType } from 'graphql';
import type { Guards, Policies, PrismaApi, PrismaUploads } from 'prisma-nestjs';
import type { PrismaClient as BillingClient } from './generated/billing-client/client.js';
import type { PrismaClient } from './generated/prisma/client.js';

export interface AppContext {
  user?: { id: number; name: string; tenantId: number; admin: boolean };
}

export declare class AppModule {}
export declare class DatabaseModule {}
export declare const PrismaService: new () => PrismaClient;
export type PrismaService = PrismaClient;

export declare class LoggedInGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean;
}
export declare class AdminGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean;
}

export declare const app: INestApplication;
export declare const prisma: PrismaClient;
export declare const billingClient: BillingClient;
export declare const emailScalar: GraphQLScalarType<string, string>;
export declare const api: PrismaApi<PrismaClient>;
export declare const uploads: PrismaUploads;
export declare const guards: Guards<PrismaClient>;
export declare const policies: Policies<PrismaClient, AppContext>;
export declare const context: AppContext;
export declare const user: AppContext['user'];
export declare const info: GraphQLResolveInfo;

/** A password's hash, as argon2's `hash` gives it. */
export declare function hash(password: string): Promise<string>;
