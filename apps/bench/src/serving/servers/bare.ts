// No GraphQL: one Prisma call for each shape, sent as JSON by the same Express.
import { createServer } from 'node:http';
import express from 'express';
import { SHAPES, type ShapeName } from '../shapes.js';
import type { Start } from './launch.js';
import { listen } from './listen.js';
import { connect } from './prisma.js';

export const start: Start = async (launch) => {
  const prisma = await connect(launch);
  const app = express().post('/graphql', express.json(), async (request, response) => {
    const { shape } = request.body as { shape: ShapeName };
    response.json({ data: await SHAPES[shape].prisma(prisma) });
  });
  return listen(createServer(app));
};
