#!/usr/bin/env node
await import(
  `../dist/esm/${process.env.PRISMA_GENERATOR_INVOCATION ? 'generator' : 'cli'}/src/main.js`
);
