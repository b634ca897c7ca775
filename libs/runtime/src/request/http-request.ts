const requests = new WeakMap<object, object>();

/** For a context that the app has made of a request, and that may have no `req`. */
export function noteRequest(context: object, request: object): void {
  requests.set(context, request);
}

/** The HTTP request that a context was made for, if any. */
export function requestOf(context: object): object | undefined {
  return requests.get(context) ?? (context as { req?: object }).req;
}
