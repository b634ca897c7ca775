import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';

/** Swagger UI at /docs, and its document at /docs-json. */
export function serveSwagger(app: INestApplication): void {
  const config = new DocumentBuilder()
    .setTitle('Allotment journal')
    .setDescription('To write, get a token from `POST /login`, and give it to Authorize.')
    .addBearerAuth()
    // The empty requirement says that a visitor needs no token.
    .addSecurityRequirements('bearer')
    .addSecurityRequirements({})
    .build();
  SwaggerModule.setup('docs', app, () => SwaggerModule.createDocument(app, config), {
    customSiteTitle: 'Example REST API',
    // Swagger UI would otherwise ask a public validator about the document.
    swaggerOptions: { validatorUrl: null },
  });
}
