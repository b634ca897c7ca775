const JSON_TYPE = { 'content-type': 'application/json' };

/** A REST client. `json` expects success, and `problem` expects a failure. A request is such as 'GET /posts'. */
export function restClient(url, headers = {}, logged = []) {
  const send = async (request, body = undefined, more = {}) => {
    const [method, ...path] = request.split(' ');
    const response = await fetch(url + path.join(' '), {
      method,
      headers: { ...(body !== undefined && JSON_TYPE), ...headers, ...more },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    // Parsed here, so that the objects belong to the test's own realm.
    return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
  };
  return {
    send,
    with: (more) => restClient(url, { ...headers, ...more }, logged),
    async json(...request) {
      const { status, body } = await send(...request);
      if (status >= 300)
        throw new Error(`${request[0]}\nfailed: ${JSON.stringify(body)}\n${logged.at(-1) ?? ''}`);
      return body;
    },
    async problem(...request) {
      const { status, headers: own, body } = await send(...request);
      const isProblem = own.get('content-type')?.startsWith('application/problem+json');
      if (!isProblem || body.status !== status)
        throw new Error(
          `${request[0]}\nshould be a problem, but is ${status} ${JSON.stringify(body)}`,
        );
      return body;
    },
  };
}
