/** A method's type, so that a function may ask for the app's own type of context. */
export type FromContext<Context, Result> = { of(context: Context): Result }['of'];

/** What a GraphQL context is known to be when the app has not said. */
export type UnknownContext = Record<string, unknown>;

export type MaybePromise<T> = T | Promise<T>;
