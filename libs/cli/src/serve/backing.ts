import type { SchemaFile } from '../schema/schema-files.js';

/** What stands behind the server: a schema, and a database that has its tables. */
export interface Backing {
  title: string;
  files: SchemaFile[];
  /** `folder` is temporary. Nothing is to be kept unless `generating` succeeds. */
  open(folder: string, generating: Promise<void>): Promise<Opened>;
}

export interface Opened {
  /** A driver adapter, for Prisma's client. */
  adapter: object;
  /** The folder of uploaded files, where the schema has any. */
  uploads?: string;
  /** Lines that tell the user what becomes of the data. */
  summary: string[];
}
