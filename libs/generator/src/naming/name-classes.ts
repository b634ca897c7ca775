import { hasUploads } from '../annotations/uploads.js';
import type { Api } from '../api/api-model.js';
import { RESERVED_TYPE_NAMES, UPLOAD_EXPORTS } from './name-entities.js';
import { NamePool } from './name-pool.js';

interface Named {
  name: string;
  aliases?: string[];
}

/** Makes every exported name distinct. A derived name gives way to a model's or an enum's. */
export function nameClasses({ datamodel, types, resolvers }: Api): Api {
  const entities = [...datamodel.models.filter((model) => !model.hidden), ...datamodel.enums];
  const pool = new NamePool([
    ...RESERVED_TYPE_NAMES,
    ...(hasUploads(datamodel) ? UPLOAD_EXPORTS : []),
    ...entities.flatMap(({ stem, typeName }) => [stem, typeName]),
  ]);
  const distinct = <T extends Named>(item: T): T => ({
    ...item,
    name: pool.take(item.name),
    aliases: item.aliases?.map((alias) => pool.take(alias)),
  });

  const namedResolvers = resolvers.map(distinct);
  const derived = types
    .filter((type) => !type.entity)
    // By id, so that reordering the schema's text cannot swap two names.
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  const named = new Map(derived.map((type) => [type, distinct(type)]));
  return {
    datamodel,
    types: types.map((type) => named.get(type) ?? type),
    resolvers: namedResolvers,
  };
}
