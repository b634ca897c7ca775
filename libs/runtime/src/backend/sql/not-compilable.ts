/**
 * Hands a read to Prisma: it has a value or an operator that only Prisma can take or put into
 * words, or it passes a limit of the database.
 */
export class NotCompilable extends Error {}
