import { defineConfig } from 'prisma/config';

export default defineConfig({
  schema: 'prisma/schema.prisma',
  datasource: { url: `file:${process.env.EXAMPLE_DATABASE ?? 'prisma/example.db'}` },
});
