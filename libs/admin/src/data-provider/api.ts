import pluralize from 'pluralize';
import { suggestion } from '../../../schema/src/suggestion.js';
import type {
  ApiDescription,
  Column,
  Field,
  OperationKind,
  Relation,
  Resource,
} from '../description/description.js';
import type { ListFacts, SearchedColumn } from '../description/list-facts.js';
import { DataProviderError } from './errors.js';
import type { Values } from './methods.js';
import type { DataProviderOptions } from './options.js';
import type { ResourceView } from './resource-view.js';
import type { Send } from './send.js';

/** A resource, under the name that react-admin asked for it by. */
export interface Subject {
  api: Api;
  name: string;
  resource: Resource & ListFacts;
  view: ResourceView;
}

const DEFAULT_MAX_TAKE = 1000;

const loose = (text: string): string => text.replace(/[-_]/g, '').toLowerCase();

export class Api {
  /** Lowered when the server says that its pages are smaller. */
  maxTake: number;
  /** What the server has refused to search in for this user. */
  readonly unsearchable = new Set<SearchedColumn>();
  private readonly resources: Map<string, Resource>;

  constructor(
    description: ApiDescription,
    readonly options: DataProviderOptions,
    readonly send: Send,
  ) {
    this.maxTake = Math.min(description.maxTake ?? Infinity, DEFAULT_MAX_TAKE);
    this.resources = new Map(description.resources.map((item) => [item.name, item]));
  }

  /** `Post`, `post` and `posts` all name the model Post. */
  subject(name: string): Subject {
    const { views = {} } = this.options;
    const view = Object.hasOwn(views, name) ? views[name]! : {};
    const wanted = view.resource ?? name;
    const resource =
      this.resources.get(wanted) ??
      [wanted, pluralize.singular(wanted)]
        .map((item) => [...this.resources.values()].find((own) => loose(own.name) === loose(item)))
        .find(Boolean) ??
      this.targetOfRelations(wanted);
    if (resource) return { api: this, name, resource, view };
    throw new DataProviderError(
      `The API has no resource "${wanted}". ${suggestion(wanted, this.resources.keys())}`,
    );
  }

  /** react-admin's guessers take `author_id` for a reference to `authors`. */
  private targetOfRelations(name: string): Resource | undefined {
    const stem = (text: string): string => loose(pluralize.singular(text));
    const [target, other] = new Set(
      [...this.resources.values()]
        .flatMap(({ fields }) => fields)
        .flatMap((field) =>
          field.kind === 'relation' && stem(field.name) === stem(name) ? this.target(field) : [],
        ),
    );
    return other ? undefined : target;
  }

  target({ target }: Relation): Resource {
    return this.resources.get(target)!;
  }

  /** Runs a request again, made anew, if it was refused for the size of a page. */
  async request<Data>(make: () => [string, Values], signal?: AbortSignal): Promise<Data> {
    const assumed = this.maxTake;
    try {
      return await this.send<Data>(...make(), signal);
    } catch (error) {
      const { code, maximum = Infinity } = (error as DataProviderError).extensions ?? {};
      if (code !== 'BAD_USER_INPUT' || maximum >= assumed) throw error;
      this.maxTake = maximum;
      return this.request(make, signal);
    }
  }
}

export function operationOf({ name, operations }: Resource, kind: OperationKind): string {
  const operation = operations[kind];
  if (operation) return operation;
  throw new DataProviderError(`The API has no ${kind} action on ${name}.`, 405);
}

/** Where a foreign key column has its relation's name, the relation stands for both. */
export function fieldAt({ fields }: Resource, source: string): Field | undefined {
  return (
    fields.findLast((field) => field.source === source && field.kind === 'relation') ??
    fields.find((field) => field.source === source)
  );
}

export function columnNamed({ fields }: Resource, name: string): Column {
  return fields.find((field) => field.name === name) as Column;
}

export function unknownField({ name, fields }: Resource, written: string, use: string): Error {
  const sources = new Set(fields.map(({ source }) => source));
  return new DataProviderError(
    `${name} has no field "${written}" to ${use}. ${suggestion(written, sources)}`,
  );
}
