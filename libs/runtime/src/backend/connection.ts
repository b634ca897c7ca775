import type { Schema } from '../../../schema/src/model.js';
import type { BackendOptions } from './backend.js';
import type { Client } from './client.js';

/** What a backend shares with those of its transactions. */
export interface Connection {
  readonly schema: Schema;
  readonly options: BackendOptions;
  /** Whether its reads come after a write. */
  readonly followsWrite: boolean;
  /** The client that it was opened on. A transaction's cannot tell whether a proxy stands before it. */
  readonly origin: Client;
  /** Whether nobody waits for the answer any longer. */
  readonly isAbandoned?: () => boolean;
}
