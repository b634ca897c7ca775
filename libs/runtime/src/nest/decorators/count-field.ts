import type { Type } from '@nestjs/common';
import { Field, Int, TypeMetadataStorage, type FieldMiddleware } from '@nestjs/graphql';
import type { ModelRuntime } from '../../graphql/model-runtime.js';
import { counterFor } from '../../graphql/relation-counts.js';

/** A field of `_count`. It needs no provider, so the Relations resolver alone brings it to life. */
export function CountField(
  runtime: ModelRuntime,
  { name, where }: { name: string; where?: () => Type },
): PropertyDecorator {
  return (prototype, key) => {
    const relation = key as string;
    runtime.counted.push(runtime.model.relation(relation));
    const count: FieldMiddleware<unknown> = ({ source, args, context, info }, next) => {
      const counter = counterFor(source, relation, args, context as object, info!);
      return counter ? runtime.count(relation, counter, args) : next();
    };
    Field(() => Int, { name, complexity: 1, middleware: [count] })(prototype, key);
    if (!where) return;
    // Nest loads what @Args leaves only for providers, and this class is none.
    TypeMetadataStorage.addMethodParamMetadata({
      kind: 'arg',
      name: 'where',
      description: undefined,
      target: prototype.constructor,
      methodName: relation,
      index: 0,
      typeFn: where,
      options: { nullable: true },
    });
  };
}
