// What can be told of a client without calling it.
import type { Model, Schema } from '../../../schema/src/model.js';

/** Prisma's references to a model's columns, by which a filter compares one with another. */
export function fieldReferences(client: unknown, model: Model): object | undefined {
  return (client as Record<string, { fields?: object } | undefined> | undefined)?.[model.clientName]
    ?.fields;
}

/** Whether a client was generated from a schema with these models and columns. */
export function isClientOf(client: unknown, { models }: Schema): boolean {
  return [...models.values()].every((model) => {
    const fields = fieldReferences(client, model) as Record<string, unknown> | undefined;
    return model.embedded || (fields && model.columns.every((c) => c.composite ?? fields[c.name]));
  });
}
