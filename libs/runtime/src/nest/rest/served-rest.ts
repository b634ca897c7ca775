import type { Model, Schema } from '../../../../schema/src/model.js';
import type { RestDefinition } from '../../../../schema/src/rest.js';
import { DEFAULT_MAX_TAKE } from '../../query/page.js';
import { Resource } from '../../rest/resource.js';
import { TICKET_TYPES } from '../../rest/ticket-types.js';
import { RestTypes } from '../../rest/types.js';
import { strictest, type Limits } from '../../wire/limits.js';
import { readAppTypes } from '../options/read-app-types.js';
import type { Registration } from '../registration.js';
import { jsonTypesOf } from './json-types.js';

/** One Prisma schema's REST API, under an app's options. */
export interface ServedRest {
  types: RestTypes;
  limits: Limits;
  registration: Registration;
  resource(model: Model): Resource;
}

export function servedRest(
  definition: RestDefinition,
  schema: Schema,
  registration: Registration,
): ServedRest {
  const { options } = registration;
  const shown = [...schema.models.values()].filter(({ hidden }) => !hidden);
  const { scalars, jsonTypes } = readAppTypes([options], shown, [schema]);
  const types = new RestTypes(
    [...definition.types, ...(definition.uploadPath ? TICKET_TYPES : [])],
    { scalars, jsonType: jsonTypesOf(jsonTypes) },
  );
  const limits = strictest([options]);
  const spelling = {
    names: 'api',
    isSimple: true,
    maxTake: options.maxTake ?? DEFAULT_MAX_TAKE,
  } as const;
  const resources = new Map(
    definition.resources.map((own) => {
      const model = schema.model(own.model);
      return [model, new Resource(model, own, types, limits, spelling)];
    }),
  );
  return { types, limits, registration, resource: (model) => resources.get(model)! };
}
