// Apollo wraps every field of the schema for plugins that have `willResolveField`, and its own
// cache-control plugin always has. To that plugin a column with no hint means nothing, and every
// relation the same as the first. So these are unwrapped again, until the day that one of the app's
// plugins asks to see fields.
import type { GraphQLSchema } from 'graphql';
import { toArray, type PlainObject } from '../../../schema/src/objects.js';
import type { AnyField, PlainFields } from '../planning/plain-fields.js';

type Listener = Record<string, ((...args: unknown[]) => unknown) | undefined>;

type Resolve = NonNullable<AnyField['resolve']>;

const HAS_SHOWN_RELATION = Symbol('prisma-nestjs relation shown to Apollo');

/** A request's first relation tells the cache-control plugin that the response is not to be cached. */
function firstOnly(wrapped: Resolve, bare: Resolve): Resolve {
  return (source, args, context, info) => {
    const request = context as { [HAS_SHOWN_RELATION]?: object };
    if (request[HAS_SHOWN_RELATION] === info.variableValues)
      return bare(source, args, context, info);
    request[HAS_SHOWN_RELATION] = info.variableValues;
    return wrapped(source, args, context, info);
  };
}

export class ApolloFieldHooks {
  private readonly bare: Map<AnyField, AnyField['resolve']>;
  private readonly wrapped = new Map<AnyField, AnyField['resolve']>();
  private readonly relations: Set<AnyField>;
  private isSettled: boolean;

  constructor(
    fields: PlainFields,
    options: PlainObject,
    private readonly onChange: () => void,
  ) {
    const schema = options.schema as GraphQLSchema;
    this.relations = new Set(fields.ofKind('rows'));
    this.bare = new Map(
      [...fields.ofKind('column'), ...this.relations].map((field) => [field, field.resolve]),
    );
    // These bring plugins, or hints, that Apollo adds without their passing through the options.
    const isTraced =
      options.apollo ?? process.env.APOLLO_KEY ?? schema.getQueryType()?.getFields()._service;
    this.isSettled = Boolean(
      isTraced ?? options.fieldResolver ?? schema.getDirective('cacheControl'),
    );
  }

  /** Nest adds the @Plugin() providers by assigning to `plugins`, so they are watched as they arrive. */
  watch(options: PlainObject): void {
    const own = {
      requestDidStart: () =>
        Promise.resolve(
          this.isSettled ? undefined : { willSendResponse: () => Promise.resolve(this.unwrap()) },
        ),
    };
    let plugins = toArray((options.plugins ?? []) as Listener[]);
    const watched = new WeakMap<object, Listener>([[own, own]]);
    const watching = (plugin: Listener): Listener => {
      const proxy =
        watched.get(plugin) ?? this.spy(plugin, ['requestDidStart', 'executionDidStart']);
      watched.set(plugin, proxy).set(proxy, proxy);
      return proxy;
    };
    plugins = [...plugins, own];
    Object.defineProperty(options, 'plugins', {
      enumerable: true,
      get: () => plugins.map(watching),
      set: (given: Listener[]) => (plugins = given),
    });
  }

  unwrap(): void {
    const [first, resolve] = this.bare.entries().next().value ?? [];
    if (this.isSettled || first?.resolve === resolve) return;
    this.isSettled = true;
    for (const [field, bare] of this.bare) {
      this.wrapped.set(field, field.resolve);
      field.resolve = this.relations.has(field) ? firstOnly(field.resolve!, bare!) : bare;
    }
  }

  private rewrap(): void {
    this.isSettled = true;
    if (this.wrapped.size === 0) return;
    for (const [field, resolve] of this.wrapped) field.resolve = resolve;
    this.wrapped.clear();
    this.onChange();
  }

  /** Follows a plugin down the hooks in `path`, to the listener that may have `willResolveField`. */
  private spy(listener: Listener, [hook, ...deeper]: string[]): Listener {
    if (hook === undefined && listener.willResolveField) this.rewrap();
    if (hook === undefined || !listener[hook]) return listener;
    const follow = async (...args: unknown[]): Promise<unknown> => {
      const next = (await listener[hook]!(...args)) as Listener | undefined;
      return next && this.spy(next, deeper);
    };
    return new Proxy(Object.create(listener) as Listener, {
      get(_, name: string) {
        const member: unknown = listener[name];
        return name === hook
          ? follow
          : typeof member === 'function'
            ? (member.bind(listener) as unknown)
            : member;
      },
    });
  }
}
