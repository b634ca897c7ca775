/** A fault in how the app is put together. It stops the start, and names the place and the fix. */
export class SetupError extends Error {
  constructor(message: string) {
    super(`prisma-nestjs: ${message}`);
  }
}
