export { ApolloDriver as Driver } from '@nestjs/apollo';
export { ExpressAdapter as Adapter } from '@nestjs/platform-express';
