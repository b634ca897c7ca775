// The mutation that begins an upload. It is the same for every schema, and finds the one that has the model.
import {
  ArgsType,
  Context,
  Field,
  Float,
  Info,
  Mutation,
  ObjectType,
  Resolver,
} from '@nestjs/graphql';
import type { GraphQLResolveInfo } from 'graphql';
import type { TicketRequest } from '../../engine/files.js';
import { toClientError } from '../../errors/client-error.js';
import { enter, unserved } from '../../graphql/entry.js';
import { RequestScope } from '../../graphql/request-scope.js';
import { scalars } from '../../wire/scalars.js';
import { TICKET_FIELDS } from '../../wire/ticket-fields.js';
import { AppHost } from '../app-host.js';
import { IS_BUILT_IN } from '../decorators/declaration.js';
import { UnmappedArgs } from '../decorators/unmapped-args.js';

const described = (name: keyof typeof TICKET_FIELDS): { description: string } => ({
  description: TICKET_FIELDS[name],
});

@ObjectType('UploadTicket', {
  description: 'Where to send a file, and the token that then stands for it.',
})
export class UploadTicket {
  @Field(() => String, described('url')) declare url: string;
  @Field(() => String, described('method')) declare method: string;
  @Field(() => scalars.JSON, described('headers')) declare headers: Record<string, string>;
  @Field(() => String, described('token')) declare token: string;
}

@Resolver()
export class UploadTicketResolver {
  static readonly [IS_BUILT_IN] = true;

  async createUpload(
    request: TicketRequest,
    context: object,
    info: GraphQLResolveInfo,
  ): Promise<UploadTicket> {
    const host = RequestScope.find(context, info)?.host;
    if (!(host instanceof AppHost)) throw unserved();
    const models = host.prepared
      .flatMap(({ schemas }) => schemas)
      .flatMap((schema) => [...schema.models.values()])
      .filter(({ uploads }) => uploads.length > 0);
    const model = models.find(({ graphqlName }) => graphqlName === request.model) ?? models[0]!;
    try {
      const { call } = await enter({ model }, { resolver: this, context, args: request, info });
      const guards = host.writeGuards(call.caller, { type: 'graphql', info });
      return await call.settings.files!.ticket(call, request, guards);
    } catch (error) {
      throw toClientError(error, model);
    }
  }
}

@ArgsType()
class UploadTicketArgs {
  @Field(() => String, described('model')) declare model: string;
  @Field(() => String, described('field')) declare field: string;
  @Field(() => String, described('name')) declare name: string;
  @Field(() => String, described('type')) declare type: string;
  // An Int ends at 2 GB.
  @Field(() => Float, described('size')) declare size: number;
}

const { prototype } = UploadTicketResolver;
// This package is compiled without the metadata that Nest looks for.
Reflect.defineMetadata('design:paramtypes', [Object, Object, Object], prototype, 'createUpload');
[UnmappedArgs(() => UploadTicketArgs), Context(), Info()].forEach((decorator, index) =>
  decorator(prototype, 'createUpload', index),
);
Mutation(() => UploadTicket, { description: 'Begins the upload of a file for a field.' })(
  prototype,
  'createUpload',
  Object.getOwnPropertyDescriptor(prototype, 'createUpload')!,
);
