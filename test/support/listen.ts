import { parse, subscribe } from 'graphql';

export const contextOf = (user) => ({ req: { headers: { user } } });

/** Subscribes in the process, and collects what arrives. */
export async function listen(schema, user, selection) {
  const events = await subscribe({
    schema,
    document: parse(`subscription { ${selection} }`),
    contextValue: contextOf(user),
  });
  if (events.errors) throw events.errors[0];
  const seen = { rows: [], errors: [], stop: () => events.return() };
  const collect = async () => {
    for await (const { data, errors } of events) {
      if (errors) seen.errors.push(...errors);
      else seen.rows.push(JSON.parse(JSON.stringify(Object.values(data)[0])));
    }
  };
  collect().catch((error) => seen.errors.push(error));
  return seen;
}
