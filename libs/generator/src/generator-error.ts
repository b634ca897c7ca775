/** A fault in the user's schema, options or folders. Its message names the place and the fix. */
export class GeneratorError extends Error {
  constructor(...problems: string[]) {
    super(
      ['prisma-nestjs could not generate:', ...problems.map((text) => `  - ${text}`)].join('\n'),
    );
  }
}
