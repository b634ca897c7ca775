// What the engine and the doors ask of the storage of uploads. That is loaded only for a schema that has one.
import type { Model } from '../../../schema/src/model.js';
import type { Request } from '../query/request.js';
import type { Reach } from '../query/reach.js';
import { SetupError } from '../query/setup-error.js';
import type { Write, WriteMode } from '../query/write.js';

export interface TicketRequest {
  /** By GraphQL's names. */
  model: string;
  field: string;
  name: string;
  type: string;
  size: number;
}

export interface Ticket {
  url: string;
  method: string;
  headers: Record<string, string>;
  token: string;
}

/** The app's guards, for a write that is yet to come. */
export interface WriteGuards {
  isServed(model: Model, action: WriteMode): boolean;
  allow(model: Model, action: WriteMode): Promise<boolean>;
}

/** Who asks is a parameter, since a `Call` has the settings, and those have this. */
export interface Files<Call> {
  /** Whether a write to the model may let go of a file. */
  observes(model: Model): boolean;
  /** Puts the key of a checked file in the place of each token, runs the write, and removes what that leaves unused. */
  storing<T>(call: Call, request: Request, reach: Reach, write: () => Promise<T>): Promise<T>;
  /** Notes the files of the rows that an update or a delete is about to change. */
  beforeChange(call: Call, model: Model, isDelete: boolean, args: Write): Promise<void>;
  ticket(call: Call, request: TicketRequest, guards: WriteGuards): Promise<Ticket>;
  url(key: unknown, context: object): Promise<string | null>;
  /** Where a browser sends and fetches files, other than the server that it has asked. */
  origins(): Promise<string[]>;
}

export function lacksStorage(model: Model): SetupError {
  return new SetupError(
    `${model.name} has @NestJS.upload, which needs the module's storage. Import PrismaGraphQLModule.forRoot({ prisma }).`,
  );
}
