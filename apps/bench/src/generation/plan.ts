import type { Schema } from './schemas.js';

/** What each part of the benchmark is given. */
export interface Plan {
  /** One that prisma-nestjs-graphql can generate. */
  medium: Schema;
  large: Schema;
  rounds: number;
  /** For the part's own projects. */
  folder: string;
}
