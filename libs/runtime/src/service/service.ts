import { suggestion } from '../../../schema/src/suggestion.js';
import { SetupError } from '../query/setup-error.js';
import { clientFactory, type ClientFactory } from './client.js';
import type { PrismaApiClient } from './api-client.js';
import { PrismaApi, type PrismaApiOptions } from './prisma-api.js';
import type { Access, ServiceHost } from './session.js';

const OPTIONS = ['info', 'guards'];

export class Service extends PrismaApi<object> {
  private clients: ClientFactory | undefined;

  constructor(private readonly host: ServiceHost) {
    super();
  }

  for(context: object, options: PrismaApiOptions = {}): PrismaApiClient<object> {
    if (typeof context !== 'object' || context === null)
      throw new SetupError(
        "PrismaApi.for needs the caller's context, such as { req }. For a job, use system().",
      );
    const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
    if (unknown)
      throw new SetupError(
        `PrismaApi.for has no option "${unknown}". ${suggestion(unknown, OPTIONS)}`,
      );
    return this.client({
      context,
      info: options.info,
      skips: options.guards === false ? 'guards' : 'nothing',
    });
  }

  system(context: object = {}): PrismaApiClient<object> {
    return this.client({ context, skips: 'rules' });
  }

  private client(access: Access): PrismaApiClient<object> {
    this.clients ??= clientFactory(this.host);
    return this.clients(this.host.session(access));
  }
}
