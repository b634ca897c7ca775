import type { ApiDescription } from '../description/description.js';
import { Api, type Subject } from './api.js';
import { createMany, deleteMany, restoreMany, updateMany } from './bulk-writes.js';
import type { ListMethods } from './list-methods.js';
import { LiveUpdates } from './live.js';
import type { Methods, Row } from './methods.js';
import type { PrismaDataProvider } from './prisma-data-provider.js';
import type { DataProviderOptions } from './options.js';
import { count, getList, getMany, getOne } from './reads.js';
import { sender, type Send } from './send.js';
import { create, remove, update } from './writes.js';

/** `describe` is called at the first use, and again after it has failed. */
export function providerFor(
  options: DataProviderOptions,
  describe: (send: Send) => Promise<ApiDescription>,
): PrismaDataProvider {
  const send = sender(options);
  const live = new LiveUpdates(options.live);
  let api: Promise<Api> | undefined;

  const subject = async (name: string): Promise<Subject> => {
    api ??= describe(send).then((description) => new Api(description, options, send));
    const loaded = await api.catch((error: unknown) => {
      api = undefined;
      throw error;
    });
    const found = loaded.subject(name);
    live.watch(found);
    return found;
  };
  const methods: Methods<Row> & ListMethods = {
    getList: async (name, params) => getList(await subject(name), params),
    getOne: async (name, params) => ({ data: await getOne(await subject(name), params) }),
    getMany: async (name, params) => ({ data: await getMany(await subject(name), params) }),
    getManyReference: async (name, params) =>
      getList(await subject(name), params, { [params.target]: params.id }),
    create: async (name, params) => ({ data: await create(await subject(name), params) }),
    update: async (name, params) => ({ data: await update(await subject(name), params) }),
    delete: async (name, params) => ({ data: await remove(await subject(name), params) }),
    async updateMany(name, params) {
      await updateMany(await subject(name), params);
      return { data: params.ids };
    },
    async deleteMany(name, params) {
      await deleteMany(await subject(name), params);
      return { data: params.ids };
    },
    count: async (name, params) => ({ total: await count(await subject(name), params) }),
    createMany: async (name, params) => ({ total: await createMany(await subject(name), params) }),
    async restoreMany(name, params) {
      await restoreMany(await subject(name), params);
      return { data: params.ids };
    },
  };
  // What a record holds is the caller's to say.
  return { ...methods, supportAbortSignal: true, close: () => live.close() } as PrismaDataProvider;
}
