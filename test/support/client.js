/** A GraphQL client over HTTP. `data` expects success, and `error` expects a failure. */
export function graphqlClient(url, headers = {}, logged = []) {
  const send = async (query, variables) => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    });
    // Parsed here, so that the objects belong to the test's own realm.
    return JSON.parse(await response.text());
  };
  return {
    send,
    headers,
    with: (more) => graphqlClient(url, { ...headers, ...more }, logged),
    async data(query, variables) {
      const { data, errors } = await send(query, variables);
      if (errors || !data)
        throw new Error(`${query}\nfailed: ${JSON.stringify(errors?.[0])}\n${logged.at(-1) ?? ''}`);
      return data;
    },
    async error(query, variables) {
      const { data, errors } = await send(query, variables);
      if (!errors)
        throw new Error(`${query}\nshould have failed, but gave ${JSON.stringify(data)}`);
      return { message: errors[0].message, ...errors[0].extensions };
    },
  };
}
