// A model with n relations has 2n inputs that each lack one of them. Printed in full, they would
// be most of a large schema's code, and of the time that it takes to compile and to load.
import { isDeepStrictEqual } from 'node:util';
import type { ApiField, ApiType } from '../api/api-model.js';

/** An input that has all the fields of another in the same order, and perhaps more. */
export interface Template {
  type: ApiType;
  except: string[];
}

/** Beyond this, a likeness is chance, and would puzzle a reader. */
const MOST_EXTRA = 2;

/** The candidate with the fewest extra fields, if naming those is shorter than listing the rest. */
export function findTemplate({ fields }: ApiType, candidates: ApiType[]): Template | undefined {
  let best: Template | undefined;
  for (const type of candidates) {
    const extra = type.fields.length - fields.length;
    if (extra < 0 || extra > MOST_EXTRA || extra >= (best?.except ?? fields).length) continue;
    const except = extraNames(type.fields, fields);
    if (except) best = { type, except };
  }
  return best;
}

function extraNames(all: ApiField[], wanted: ApiField[]): string[] | undefined {
  const names: string[] = [];
  let found = 0;
  for (const field of all) {
    if (field.name !== wanted[found]?.name) names.push(field.name);
    else if (field === wanted[found] || isDeepStrictEqual(field, wanted[found])) found++;
    else return undefined;
  }
  return found === wanted.length ? names : undefined;
}
