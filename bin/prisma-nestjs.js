#!/usr/bin/env node
if (process.env.PRISMA_GENERATOR_INVOCATION) {
  await import('../dist/esm/generator/src/main.js');
} else {
  console.log(`prisma-nestjs is a Prisma generator. Add this to schema.prisma and run "prisma generate":

generator nestjs {
  provider = "prisma-nestjs"
}`);
}
