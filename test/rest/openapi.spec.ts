import { expect, test } from '@jest/globals';
import { Controller, Get, Query, VersioningType } from '@nestjs/common';
import {
  ApiBearerAuth,
  ApiOperation,
  ApiQuery,
  ApiResponse,
  DocumentBuilder,
  SwaggerModule,
} from '@nestjs/swagger';
import { controllers, FindManyWorkController, WorkController } from '#fixtures/gallery';
import { useGallery } from '../support/gallery.js';
import { openApiFaults } from '../support/openapi.js';

const db = useGallery();
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

/** Before the app is initialized, as a main.ts does it. */
async function documentOf(module = {}, prepare = undefined) {
  let document;
  const setUp = (nest) => {
    prepare?.(nest);
    document = SwaggerModule.createDocument(nest, new DocumentBuilder().addBearerAuth().build());
  };
  const { logged } = await db.serve(module, { setUp });
  expect([logged, await openApiFaults(document)]).toEqual([[], []]);
  return JSON.parse(JSON.stringify(document));
}

test('every route, parameter, body and error is described', async () => {
  const { paths } = await documentOf();
  expect(
    Object.entries(paths)
      .map(([path, item]) => `${path} ${Object.keys(item).sort()}`)
      .sort(),
  ).toEqual([
    '/artists get,post',
    '/artists/{id} delete,get,patch',
    '/notices get',
    '/papers get,post',
    '/papers/{id} delete,get,patch',
    '/uploads post',
    '/votes get,post',
    '/votes/{artistId}/{workId} delete,get,patch',
    '/work-labels get,post',
    '/work-labels/{id} delete,get,patch',
    '/works get,post',
    '/works/{id} delete,get,patch',
    '/works/{id}/restore post',
  ]);
  const { get } = paths['/works'];
  expect(get.parameters.map(({ name }) => name).join()).toBe(
    'where,orderBy,take,skip,search,deleted,count,select,include,includeTake',
  );
  expect(get.parameters[0].content['application/json'].schema).toEqual(ref('WorkWhereInput'));
  expect(get.responses[200].headers).toHaveProperty('X-Total-Count');

  const { patch } = paths['/works/{id}'];
  expect(patch).toMatchObject({
    tags: ['Work'],
    requestBody: {
      required: true,
      content: { 'application/json': { schema: ref('WorkUpdateBody') } },
    },
  });
  expect(patch.parameters.at(-1)).toMatchObject({ name: 'If-Match', in: 'header' });
  expect(Object.keys(patch.responses).join()).toBe('200,400,401,403,404,409,412,415,500,503');
  expect(patch.responses[412].content).toEqual({
    'application/problem+json': { schema: ref('ProblemDetails') },
  });
});

test("schemas have the comments' descriptions, the rules, and nothing hidden", async () => {
  const document = await documentOf();
  const { Artist, ArtistCreateBody, ArtistWhereInput, Work, Medium } = document.components.schemas;
  expect(Artist).toMatchObject({
    description: 'Someone whose work is shown.',
    required: ['id', 'displayName', 'phone', 'portrait', 'portraitUrl'],
    properties: {
      displayName: { type: 'string', description: 'What the catalogue calls them.' },
      works: { type: 'array', items: ref('Work') },
    },
  });
  expect(ArtistCreateBody).toMatchObject({
    required: ['displayName'],
    additionalProperties: false,
    properties: {
      displayName: { minLength: 2, maxLength: 40 },
      secret: { type: 'string' },
      portrait: { description: expect.stringContaining('20480 bytes') },
    },
  });
  expect([Artist.properties.secret, ArtistWhereInput.properties.secret]).toEqual([
    undefined,
    undefined,
  ]);
  expect(Work.properties).toMatchObject({
    serial: { type: 'string', nullable: true },
    madeAt: { format: 'date-time' },
    notes: {},
  });
  expect(Medium).toEqual({ type: 'string', enum: ['OIL', 'INK', '_true'] });
  expect(JSON.stringify(document)).not.toMatch(/Ledger|picture/);
});

test("a subclass's own decorators are kept, under a prefix and versions, and only what is served is described", async () => {
  @Controller({ path: 'works', version: ['1', '2'] })
  @ApiBearerAuth()
  class Works extends WorkController {
    @ApiOperation({ summary: 'The catalogue' })
    @ApiQuery({ name: 'best', required: false, type: Boolean })
    @ApiResponse({ status: 403, description: 'Members only.' })
    findMany(context, args, @Query('best') _best = undefined) {
      return super.findMany(context, args);
    }

    @Get('first')
    findOne(context, args) {
      return super.findOne(context, { ...args, where: { id: 101 } });
    }
  }
  const { paths } = await documentOf({ controllers: [Works] }, (nest) =>
    nest.setGlobalPrefix('api').enableVersioning({ type: VersioningType.URI }),
  );
  const { get } = paths['/api/v2/works'];
  expect(get).toMatchObject({
    summary: 'The catalogue',
    security: [{ bearer: [] }],
    responses: { 200: {}, 403: { description: 'Members only.' } },
  });
  expect(get.parameters.map(({ name }) => name)).toEqual(expect.arrayContaining(['best', 'where']));

  class Listed extends FindManyWorkController {}
  const both = await documentOf({ controllers: [Listed, ...controllers] });
  expect([both.paths['/works'].get.operationId, both.paths['/works'].post.operationId]).toEqual([
    'Listed_findMany',
    'WorkController_create',
  ]);
  const alone = await documentOf({ controllers: [Listed] });
  expect(Object.keys(alone.components.schemas).filter((name) => /Body|Notice/.test(name))).toEqual(
    [],
  );
});
