// What a sample may use with no import. A sample's own import or declaration of a name comes first,
// and so does a name that is written out here before one from an `export *`.
export { ApolloDriver, ApolloFederationDriver, type ApolloDriverConfig } from '@nestjs/apollo';
export { Body, Catch, Controller, Get, Inject, Injectable, Module, Param } from '@nestjs/common';
export { ParseIntPipe, Req, UseGuards } from '@nestjs/common';
export type { ArgumentsHost, CanActivate, ExceptionFilter, ExecutionContext } from '@nestjs/common';
export { NestFactory, Reflector } from '@nestjs/core';
export { Args, Context, Field, Info, InputType, Int, Mutation, ObjectType } from '@nestjs/graphql';
export { GqlExecutionContext, GraphQLModule, Parent, Query } from '@nestjs/graphql';
export { ResolveField, Resolver } from '@nestjs/graphql';
export { MercuriusDriver } from '@nestjs/mercurius';
export type { NestExpressApplication } from '@nestjs/platform-express';
export { FastifyAdapter } from '@nestjs/platform-fastify';
export { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
export { Test } from '@nestjs/testing';
export { expect, test } from '@jest/globals';
export { PrismaLibSql } from '@prisma/adapter-libsql';
export { PrismaPg } from '@prisma/adapter-pg';
export type { GraphQLResolveInfo } from 'graphql';
export * from 'prisma-nestjs';
export * from 'prisma-nestjs/admin';
export * from 'prisma-nestjs/data-provider';
export * from './generated/nestjs/index.js';
export { ApiError, ApiProvider, useApiRefresh } from './api/index.js';
export { Prisma, PrismaClient } from './generated/prisma/client.js';
export * from './app.js';
export * from './tsdoc.js';
