// Counts the statements that this process sends.

type Methods = Record<string, (...args: unknown[]) => unknown>;

export const counts = { statements: 0 };

function countCalls(target: object, names: string[]): void {
  const methods = target as Methods;
  for (const name of names) {
    const original = methods[name]!;
    methods[name] = function (...args) {
      counts.statements++;
      return original.apply(this, args);
    };
  }
}

function onResult(target: object, name: string, listener: (result: object) => void): void {
  const methods = target as Methods;
  const original = methods[name]!;
  methods[name] = async function (...args) {
    const result = (await original.apply(this, args)) as object;
    listener(result);
    return result;
  };
}

/** In the `pg` driver, which PostGraphile goes through too. */
export function countInPg({ Client }: typeof import('pg').default): void {
  countCalls(Client.prototype, ['query']);
}

/** In a Prisma adapter that begins and ends transactions by methods of their own. */
export function countInAdapter<Factory extends object>(factory: Factory): Factory {
  onResult(factory, 'connect', (adapter) => {
    countCalls(adapter, ['queryRaw', 'executeRaw', 'startTransaction']);
    onResult(adapter, 'startTransaction', (transaction) =>
      countCalls(transaction, ['queryRaw', 'executeRaw', 'commit', 'rollback']),
    );
  });
  return factory;
}
