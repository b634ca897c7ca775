export { MercuriusDriver as Driver } from '@nestjs/mercurius';
export { FastifyAdapter as Adapter } from '@nestjs/platform-fastify';
