import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';
import { Adapter } from './driver.js';

async function bootstrap() {
  const app = await NestFactory.create(AppModule, new Adapter(), { logger: ['error', 'warn'] });
  await app.listen(0, '127.0.0.1');
  console.log(`${await app.getUrl()}/graphql`);
}

void bootstrap();
