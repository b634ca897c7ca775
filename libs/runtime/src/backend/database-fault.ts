// Reads Prisma's errors by their shape: the classes belong to the user's copy of the client.

export interface DatabaseFault {
  name?: string;
  code?: string;
  message?: string;
  meta?: {
    model?: string;
    modelName?: string;
    target?: string | string[];
    driverAdapterError?: { cause?: AdapterCause };
  };
  /** A failed COMMIT throws the adapter's own error, which has no `meta`. */
  cause?: AdapterCause;
  /** On libsql it throws the driver's. */
  rawCode?: number;
}

interface AdapterCause {
  kind?: string;
  originalCode?: string;
  originalMessage?: string;
  state?: string;
  table?: string;
  column?: string;
  constraint?: { fields?: string[]; index?: string };
}

export function adapterCause(fault: DatabaseFault): AdapterCause {
  return fault.meta?.driverAdapterError?.cause ?? fault.cause ?? {};
}

/** What the database itself said. It may quote values, so it is for matching and never for a client. */
export function databaseMessage(fault: DatabaseFault): string {
  return adapterCause(fault).originalMessage ?? '';
}
