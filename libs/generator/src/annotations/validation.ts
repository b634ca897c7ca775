import { compilePattern, FORMATS, type Validation } from '../../../schema/src/definition.js';
import type { AnnotatedColumn } from './annotated-schema.js';
import type { AnnotationArguments } from './annotation-arguments.js';
import type { Value } from './parse-comment.js';

const NUMERIC = ['Int', 'BigInt', 'Float', 'Decimal'];

export function readValidation(args: AnnotationArguments, earlier: Validation = {}): Validation {
  const rules = { ...earlier };
  const read = <Name extends keyof Validation>(
    name: Name,
    parse: (value: Value) => Validation[Name],
  ): void => {
    const value = args.named(name);
    if (value !== undefined && rules[name] !== undefined) args.fail(`has ${name} twice`);
    if (value !== undefined) rules[name] = parse(value);
  };
  read('minLength', (value) => args.wholeNumber(value));
  read('maxLength', (value) => args.wholeNumber(value));
  read('min', (value) => args.number(value));
  read('max', (value) => args.number(value));
  read('format', (value) => args.oneOf([value], FORMATS)[0]);
  read('pattern', (value) => {
    const pattern = args.text(value);
    try {
      compilePattern(pattern);
    } catch (error) {
      args.fail(`has a pattern that is wrong (${(error as Error).message})`);
    }
    return pattern;
  });
  args.finish();
  if (Object.keys(rules).length === 0) args.fail('has no rule');
  if (
    (rules.min ?? -Infinity) > (rules.max ?? Infinity) ||
    (rules.minLength ?? 0) > (rules.maxLength ?? Infinity)
  ) {
    args.fail('has a minimum above its maximum, which no value could pass');
  }
  return rules;
}

/** The rules that mean nothing for the column's type. */
export function misplacedRules({ type, notes }: AnnotatedColumn): string[] {
  const scalar = type.kind === 'scalar' ? type.name : '';
  return Object.keys(notes.validate ?? {}).filter((rule) =>
    rule === 'min' || rule === 'max' ? !NUMERIC.includes(scalar) : scalar !== 'String',
  );
}
