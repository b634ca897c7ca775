import type { INestApplication, Type } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';

/** Serves Swagger UI, and gives its path. */
export function serveSwagger(app: INestApplication, title: string, controllers: Type[]): string {
  const isTaken = controllers.some((type) => Reflect.getMetadata('path', type) === 'docs');
  const path = isTaken ? '_docs' : 'docs';
  const config = new DocumentBuilder().setTitle(title).build();
  // Made at the first look, since that takes a while for a large schema.
  SwaggerModule.setup(path, app, () => SwaggerModule.createDocument(app, config), {
    swaggerOptions: { validatorUrl: null },
  });
  return path;
}
