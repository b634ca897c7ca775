// Who may begin an upload, and of what.
import { plainType } from '../../../schema/src/media-types.js';
import { describeField, type Column, type Model } from '../../../schema/src/model.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import type { Call } from '../engine/call.js';
import type { TicketRequest, WriteGuards } from '../engine/files.js';
import { Rules } from '../engine/policies/rules.js';
import { badInput, RequestError } from '../query/request-error.js';
import { refusal, ruleProblem } from './claim.js';
import { newId, plainName } from './keys.js';
import type { Announced } from './signer.js';

/** The column that the request names, if the caller could write it. */
export async function permittedColumn(
  call: Call,
  models: Model[],
  request: TicketRequest,
  guards: WriteGuards,
): Promise<[Model, Column]> {
  const offered = models
    .filter(({ hidden }) => !hidden)
    .flatMap((model) =>
      model.uploads
        .filter(({ upload }) => upload!.writes.length > 0)
        .map((column): [Model, Column] => [model, column]),
    );
  const wanted = `${request.model}.${request.field}`;
  const found = offered.find((pair) => describeField(...pair) === wanted);
  if (!found) {
    const own = wanted.slice(0, 160);
    throw badInput(
      'field',
      `is ${own}, which takes no upload. ${suggestion(
        own,
        offered.map((pair) => describeField(...pair)),
      )}`,
    );
  }

  const [model, column] = found;
  const { writes } = column.upload!;
  const served = writes.filter((action) => guards.isServed(model, action));

  let thrown: { error: unknown } | undefined;
  for (const action of served.length > 0 ? served : writes) {
    try {
      if (!(await guards.allow(model, action))) continue;
      const rules = await Rules.load(call, [[model, action]]);
      if (rules.verdict(model, action) && rules.fieldVerdict(model, column, action)) return found;
    } catch (error) {
      thrown ??= { error };
    }
  }
  throw thrown ? thrown.error : new RequestError('FORBIDDEN', `You may not upload to ${wanted}.`);
}

export function announce(
  model: Model,
  column: Column,
  { name, type: given, size }: TicketRequest,
): Announced {
  const type = plainType(given);
  if (!Number.isSafeInteger(size) || size < 0)
    throw badInput('size', 'must be a whole number of bytes.');
  if (!/^[a-z]{1,20}\/[\w.+-]{1,120}$/.test(type))
    throw badInput('type', 'must be a media type, such as "image/png".');
  const problem = ruleProblem(column.upload!, { size, type });
  if (problem) throw refusal({ path: describeField(model, column), column }, problem);
  return { id: newId(), model: model.name, field: column.name, name: plainName(name), type, size };
}
