import { COLLAPSED_WRITES } from '../../../schema/src/definition.js';
import { suggestion } from '../../../schema/src/suggestion.js';
import { GeneratorError } from '../generator-error.js';

type Written = string | string[];

interface OptionType<T> {
  /** Completes "must be ...". */
  expected: string;
  example: string;
  parse(written: Written): T | undefined;
}

const flag: OptionType<boolean> = {
  expected: 'true or false',
  example: 'true',
  parse: (written) => (written === 'true' ? true : written === 'false' ? false : undefined),
};

const count: OptionType<number> = {
  expected: 'a whole number from 1 to 999999999',
  example: '20',
  parse: (written) =>
    typeof written === 'string' && /^[1-9]\d{0,8}$/.test(written) ? Number(written) : undefined,
};

const identifier: OptionType<string> = {
  expected: 'a property name',
  example: '"prisma"',
  parse: (written) =>
    typeof written === 'string' && /^[A-Za-z]\w*$/.test(written) ? written : undefined,
};

const folder: OptionType<string> = {
  expected: 'the path of a folder',
  example: '"../web/src/api"',
  parse: (written) => (typeof written === 'string' && written.trim() ? written : undefined),
};

const names: OptionType<string[]> = {
  expected: 'a list of field names',
  example: '["password"]',
  parse(written) {
    const list = [written].flat().flatMap((item) => item.split(',').map((name) => name.trim()));
    return list.every((name) => identifier.parse(name)) ? list : undefined;
  },
};

function oneOf<const T extends string>(...values: [T, ...T[]]): OptionType<T> {
  return {
    expected: values.map((value) => `"${value}"`).join(' or '),
    example: `"${values[0]}"`,
    parse: (written) => values.find((value) => value === written),
  };
}

const operators: OptionType<string[]> = {
  expected: 'a list of names',
  example: '["notEq"]',
  parse(written) {
    const list = names.parse(written);
    return list && [...new Set(list)];
  },
};

const EXTRAS = [
  'connections',
  'subscriptions',
  'federation',
  'simple',
  'relationAggregates',
  'node',
  'rest',
] as const;
export type Extra = (typeof EXTRAS)[number];

const extras: OptionType<Extra[]> = {
  expected: `a list of any of ${EXTRAS.map((name) => `"${name}"`).join(', ')}`,
  example: '["connections"]',
  parse(written) {
    const list = names.parse(written);
    return list?.every((name): name is Extra => EXTRAS.includes(name as Extra)) ? list : undefined;
  },
};

const OPTION_TYPES = {
  defaultTake: count,
  emitDMMF: flag,
  emitTranspiled: flag,
  moduleFormat: oneOf('esm', 'cjs'),
  importFileExtension: oneOf('js', 'ts', ''),
  contextKey: identifier,
  extras,
  reactOutput: folder,
  sharedNestedInputs: flag,
  flatUpdates: flag,
  foreignKeyInputs: flag,
  collapseTo: oneOf(...COLLAPSED_WRITES),
  operators,
  hiddenFields: names,
  writeOnlyFields: names,
  readOnlyFields: names,
  computedFields: names,
  compat: oneOf('typegraphql-prisma'),
};

export type Options = {
  [Name in keyof typeof OPTION_TYPES]?: ReturnType<(typeof OPTION_TYPES)[Name]['parse']>;
};

/** Checks the generator block. Prisma hands over every value as text, quoted or not. */
export function parseOptions(config: Record<string, Written | undefined>): Options {
  const types = new Map<string, OptionType<unknown>>(Object.entries(OPTION_TYPES));
  const options: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [name, written = ''] of Object.entries(config)) {
    const type = types.get(name);
    options[name] = type?.parse(written);
    if (!type) {
      problems.push(`Unknown option "${name}". ${suggestion(name, ['output', ...types.keys()])}`);
    } else if (options[name] === undefined) {
      problems.push(
        `Option ${name} is ${JSON.stringify(written)}, but must be ${type.expected}. ` +
          `For example: ${name} = ${type.example}`,
      );
    }
  }
  if (problems.length > 0) throw new GeneratorError(...problems);
  return options;
}
