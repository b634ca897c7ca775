import type { TransactionOptions } from '../backend/backend.js';
import type { Call } from '../engine/call.js';
import { inTransaction } from '../engine/transaction.js';
import { toClientError } from '../errors/client-error.js';
import { SetupError } from '../query/setup-error.js';
import { modelClient } from './model-client.js';
import type { PrismaApiClient } from './api-client.js';
import type { ServiceHost, Session } from './session.js';

export type ClientFactory = (session: Session) => PrismaApiClient<object>;

/** Clients share one prototype, and make a model's methods only when it is asked for. */
export function clientFactory(host: ServiceHost): ClientFactory {
  const schema = host.schema();
  const models = [...schema.models.values()].filter(({ embedded }) => !embedded);

  class Client {
    readonly #session: Session;

    constructor(session: Session) {
      this.#session = session;
    }

    static {
      for (const model of models) {
        Object.defineProperty(this.prototype, model.clientName, {
          get(this: Client) {
            return modelClient(this.#session, model, host.fieldsOf(model));
          },
        });
      }
    }

    async $transaction<T>(
      work: (client: Client) => Promise<T>,
      options?: TransactionOptions,
    ): Promise<T> {
      if (typeof work !== 'function')
        throw new SetupError('$transaction takes a function here: $transaction(async (tx) => …).');
      const session = this.#session;
      // What the function throws is the app's own, and passes as it is.
      let own: { error: unknown } | undefined;
      const inside = async ({ backend }: Call): Promise<T> => {
        try {
          return await work(new Client(session.within(backend)));
        } catch (error) {
          own = { error };
          throw error;
        }
      };
      try {
        return await inTransaction(
          await session.open({ args: () => ({}), isWrite: true }),
          inside,
          options,
        );
      } catch (error) {
        throw own?.error === error ? error : toClientError(error, models[0]!);
      } finally {
        session.afterWrite();
      }
    }
  }
  return (session) => new Client(session);
}
