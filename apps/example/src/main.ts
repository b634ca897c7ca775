import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { AppModule } from './app.module.js';
import { readSeedPassword } from './database/files.js';
import { serveSwagger } from './docs/swagger.js';
import { explorer } from './explorer/explorer.middleware.js';
import { SAMPLE_QUERY } from './explorer/sample-query.js';

function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

const port = process.env.PORT || '3000';
if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) {
  stop(`PORT is "${port}", but must be a number from 0 to 65535.`);
}

const app = await NestFactory.create<NestExpressApplication>(AppModule, {
  logger: ['error', 'warn'],
});
app.use(explorer).enableShutdownHooks();
app.useStaticAssets('dist/example-page', { prefix: '/app' });
serveSwagger(app);
await app.listen(Number(port), '127.0.0.1').catch((error: NodeJS.ErrnoException) => {
  if (error.code !== 'EADDRINUSE') throw error;
  stop(`Port ${port} is in use. Set the environment variable PORT to another.`);
});

console.log(`
The example is running at ${await app.getUrl()}/graphql

Open it in a browser, and try:

${SAMPLE_QUERY}

To write, log in, and send the token as the header "Authorization: Bearer <token>":

mutation { login(emailAddress: "secretary@example.org", password: "${readSeedPassword()}") { token } }

That user is an admin. plot4@example.org is a member, with the same password.

The admin panel is at ${await app.getUrl()}/admin
Log in there as secretary@example.org, with that password.

A React page on the generated hooks is at ${await app.getUrl()}/app
The REST routes that it calls are described at ${await app.getUrl()}/docs
`);
