// The data provider for a service's resources that are not in our own grammar.
import { Api } from '../../src/data-provider/api.js';
import { DataProviderError } from '../../src/data-provider/errors.js';
import type { Identifier, Methods, Row } from '../../src/data-provider/methods.js';
import { sender } from '../../src/data-provider/send.js';
import type { PanelDescription } from '../../src/description/panel.js';
import { t } from '../i18n/translate.js';
import { BoundResource } from './bound-resource.js';
import { graphqlTransport } from './graphql-transport.js';
import { lookUp, lookUpMany } from './look-up.js';
import { getList } from './reads.js';
import { restTransport } from './rest-transport.js';
import { create, remove, update } from './writes.js';

export function serviceProvider(
  description: PanelDescription,
  url: string,
  request: typeof fetch,
): Methods<Row> {
  const options = { url, fetch: request };
  const api = new Api(description, options, sender(options));
  const [graphql, rest] = [graphqlTransport(api.send), restTransport(url, request)];
  const resources = new Map(
    description.bindings!.map((binding) => [
      binding.name,
      new BoundResource(
        api.subject(binding.name),
        binding,
        binding.list.signature ? graphql : rest,
      ),
    ]),
  );
  const named = (name: string): BoundResource => resources.get(name)!;

  return {
    getList: (name, params) => getList(named(name), params),
    getManyReference: (name, params) =>
      getList(named(name), params, { [params.target]: params.id }),
    async getOne(name, { id, meta, signal }) {
      const bound = named(name);
      const fields = bound.wanted(meta);
      const raw = await lookUp(bound, id, fields, signal);
      if (raw === undefined) throw bound.notFound(id);
      return { data: bound.record(raw, fields) };
    },
    async getMany(name, { ids, meta, signal }) {
      const bound = named(name);
      const fields = bound.wanted(meta);
      const rows = await lookUpMany(bound, [...new Set(ids.map(String))], fields, signal);
      return { data: rows.map((raw) => bound.record(raw, fields)) };
    },
    create: async (name, params) => ({ data: await create(named(name), params) }),
    update: async (name, params) => ({ data: await update(named(name), params) }),
    async delete(name, { id, previousData }) {
      await remove(named(name), id);
      return { data: { ...previousData, id } };
    },
    updateMany: (name, { ids, data }) =>
      inTurn(ids, (id) => update(named(name), { id, data, meta: { sparseFields: [] } })),
    deleteMany: (name, { ids }) => inTurn(ids, (id) => remove(named(name), id)),
  };
}

/** Such a service has no transaction, so the first failure ends it, and says how far it got. */
async function inTurn(
  ids: Identifier[],
  act: (id: Identifier) => Promise<unknown>,
): Promise<{ data: Identifier[] }> {
  for (const [done, id] of ids.entries()) {
    await act(id).catch((error: DataProviderError) => {
      if (done === 0) throw error;
      const values = { done, total: ids.length, cause: error.message };
      throw new DataProviderError(
        t('Only %{done} of %{total} were done. %{cause}', values),
        error.status,
      );
    });
  }
  return { data: ids };
}
