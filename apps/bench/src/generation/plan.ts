import type { Schema } from './schemas.js';

/** What each part of the benchmark is given. */
export interface Plan {
  /** One that prisma-nestjs-graphql can generate. */
  medium: Schema;
  large: Schema;
  rounds: number;
  /** Whether start-up is timed on the large schema alone, with all its operations. */
  largeOnly: boolean;
  /** For the part's own projects. */
  folder: string;
}
