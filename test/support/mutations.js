import fc from 'fast-check';

/** Text that readers of any format tend to mishandle. */
const AWKWARD = [
  ...['\n', '\r', '\r\n', '\t', ' ', '\0', '\uFEFF', '\u00A0', '\u2028', '\uD800', '😀', 'é', 'İ'],
  ...['"', "'", '`', '“', '”', '\\', '(', ')', '[', ']', '{', '}', '<', '>', '/*', '*/', '//', '#'],
  ...[',', ';', ':', '.', '=', '@', '$', '$&', '%', '?', '!', '-', '_', '*', '|', '&'],
  ...['0', '-1', '1.5', '1e999', '9'.repeat(30), 'NaN', 'null', 'true', '""', '[]', '{}'],
  ...['__proto__', 'constructor', 'toString'],
];

/** Words, numbers and single marks: most edits keep these whole, and so get past a lexer. */
const piecesOf = (text) => text.match(/[\p{L}\p{N}_]+|[ \t]+|[^]/gu) ?? [];
const linesOf = (text) => text.split(/(?<=\n)/);
const kindOf = (piece) => /^\p{N}/u.test(piece) * 2 + /^[\p{L}_]/u.test(piece);

/** `change` gets the parts of the text, and two places among them. */
const edit =
  (split, change) =>
  (text, { first, second, token }) => {
    const parts = split(text);
    change(parts, first % (parts.length || 1), second % (parts.length || 1), token);
    return parts.join('');
  };

const remove = (parts, at) => parts.splice(at, 1);
const insert = (parts, at, _, token) => parts.splice(at, 0, token);
const replace = (parts, at, _, token) => parts.splice(at, 1, token);
const copy = (parts, at, from) => parts.splice(at, 0, parts[from] ?? '');
const truncate = (parts, at) => parts.splice(at);
const removeSome = (parts, at, count) => parts.splice(at, count % 8);
const repeat = (parts, at, times) => parts.splice(at, 1, (parts[at] ?? '').repeat(times % 40));

/** A word for a word or a number for a number, which mostly leaves the syntax valid. */
function replaceAlike(parts, at, _, token) {
  const alike = parts.flatMap((part, index) => (kindOf(part) === kindOf(token) ? [index] : []));
  parts.splice(alike[at % alike.length] ?? at, 1, token);
}

const EDITS = [
  ...[remove, insert, replace, copy, removeSome, repeat].map((change) => edit(piecesOf, change)),
  ...Array(4).fill(edit(piecesOf, replaceAlike)),
  ...[remove, copy].map((change) => edit(linesOf, change)),
  ...[remove, insert, truncate].map((change) => edit((text) => [...text], change)),
];

/**
 * Texts that lie a few edits from one of the valid `samples`, and some that are random.
 * `tokens` are what the format knows beyond the samples, such as its other keywords.
 */
export function mutationsOf(samples, tokens = []) {
  const known = fc.constantFrom(...new Set([...tokens, ...samples.flatMap(piecesOf)]));
  const token = fc.oneof(
    { weight: 3, arbitrary: known },
    { weight: 2, arbitrary: fc.constantFrom(...AWKWARD, ...tokens) },
  );
  // Unbiased, or most edits would fall on a sample's first or last few characters.
  const place = fc.noBias(fc.nat(1_000_000));
  const step = fc.record({ apply: fc.constantFrom(...EDITS), first: place, second: place, token });
  const mutated = fc
    .tuple(fc.constantFrom(...samples), fc.array(step, { minLength: 1, maxLength: 4 }))
    .map(([sample, steps]) => steps.reduce((text, each) => each.apply(text, each), sample));
  return fc.oneof(
    { weight: 18, arbitrary: mutated },
    { weight: 1, arbitrary: fc.array(token, { maxLength: 30 }).map((all) => all.join('')) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
  );
}

function placesIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

const ODD_VALUES = [null, true, 0, -1, 1.5, 1e21, '', 'a b', [], {}, [null], [[]], { toString: 1 }];

/** JSON texts with a few values or keys changed. They all parse, as few of `mutationsOf` do. */
export function jsonMutationsOf(samples, keys = [], values = []) {
  const place = fc.noBias(fc.nat(1_000_000));
  const step = fc.record({
    kind: fc.constantFrom('replace', 'add', 'copy', 'rename', 'remove'),
    first: place,
    second: place,
    key: fc.constantFrom(...keys, '', '__proto__', 'constructor', 'toString'),
    value: fc.constantFrom(...values, ...ODD_VALUES),
  });
  const apply = (text, { kind, first, second, key, value }) => {
    const root = JSON.parse(text);
    const places = placesIn(root);
    if (places.length === 0) return text;
    const [[owner, at], [other, from]] = [first, second].map((n) => places[n % places.length]);
    // Plain assignment to __proto__ would add no key.
    const add = (item) =>
      Object.defineProperty(owner, key, { value: item, enumerable: true, configurable: true });
    if (kind === 'replace') owner[at] = value;
    else if (kind === 'copy') owner[at] = structuredClone(other[from]);
    else if (kind === 'add') add(value);
    else if (kind === 'rename') add(owner[at]);
    if (kind === 'rename' || kind === 'remove') delete owner[at];
    return JSON.stringify(root);
  };
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(step, { minLength: 1, maxLength: 5 }))
    .map(([sample, steps]) => steps.reduce(apply, JSON.stringify(sample)));
}

/** The parameters of `fc.assert`. TEST_SEED gives other cases, and TEST_RUNS multiplies `runs`. */
export function seeded(runs) {
  return {
    seed: Number(process.env.TEST_SEED ?? 20_612),
    numRuns: Math.ceil(runs * Number(process.env.TEST_RUNS ?? 1)),
  };
}
