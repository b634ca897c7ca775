// The annotations of typegraphql-prisma and prisma-nestjs-graphql, in terms of our own.
import { INPUTS, SURFACES } from './notes.js';
import { FIELD, RULES, type Rule } from './rules.js';

/** With no arguments, both tools hide the output. */
const omit: Rule['apply'] = (notes, args) => {
  const [output, input] = [args.named('output'), args.named('input')];
  if (args.flag(output ?? input === undefined)) notes.hiddenFrom.push('output');
  if (Array.isArray(input)) notes.hiddenFrom.push(...args.oneOf(input, INPUTS));
  else if (args.flag(input)) notes.hiddenFrom.push(...INPUTS);
};

export const FOREIGN_RULES: Record<string, Rule> = {
  '@@TypeGraphQL.type': {
    ...RULES['@@NestJS.type']!,
    example: '@@TypeGraphQL.type(name: "Client")',
  },
  '@TypeGraphQL.field': {
    ...RULES['@NestJS.field']!,
    example: '@TypeGraphQL.field(name: "emailAddress")',
  },
  '@@TypeGraphQL.omit': {
    places: ['model'],
    example: '@@TypeGraphQL.omit(output: true)',
    apply(notes, args) {
      if (args.flag(args.named('output') ?? true)) notes.hiddenFrom.push(...SURFACES);
    },
  },
  '@TypeGraphQL.omit': {
    places: FIELD,
    example: '@TypeGraphQL.omit(output: true, input: ["update"])',
    repeatable: true,
    apply: omit,
  },
  '@HideField': {
    places: FIELD,
    example: '@HideField({ output: true, input: true }), or our own @NestJS.hide(create, update)',
    repeatable: true,
    apply: omit,
  },
};
