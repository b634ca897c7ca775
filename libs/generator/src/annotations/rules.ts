// What each annotation means: a table from its name to the notes that it leaves.
import { ACTIONS, NESTED_WRITES, type NestedWrite } from '../../../schema/src/actions.js';
import type { AnnotationArguments } from './annotation-arguments.js';
import { SURFACES, type Notes, type Place } from './notes.js';
import { readValidation } from './validation.js';

export interface Rule {
  places: Place[];
  example: string;
  repeatable?: boolean;
  apply(notes: Notes, args: AnnotationArguments): void;
}

export const FIELD: Place[] = ['column', 'relation'];

const directive: Rule['apply'] = (notes, args) => {
  const sdl = args.text(args.next('sdl')).trim();
  if (!/^@[A-Za-z_]\w*\s*(\(.*\))?$/s.test(sdl)) args.fail('needs one GraphQL directive');
  notes.directives.push(sdl);
};

export const RULES: Record<string, Rule> = {
  '@@NestJS.type': {
    places: ['model', 'enum'],
    example: '@@NestJS.type("Person", plural: "people")',
    apply(notes, args) {
      const [name, plural] = [args.next('name'), args.named('plural')];
      if (plural !== undefined) notes.plural = args.graphqlName(plural);
      if (name !== undefined || plural === undefined) notes.rename = args.graphqlName(name);
    },
  },
  '@@NestJS.hide': {
    places: ['model'],
    example: '@@NestJS.hide',
    apply: (notes) => void notes.hiddenFrom.push(...SURFACES),
  },
  '@@NestJS.actions': {
    places: ['model'],
    example: '@@NestJS.actions(findMany, create)',
    apply(notes, args) {
      const words = args.words([...ACTIONS, 'findUnique']);
      notes.actions = words.map((word) => (word === 'findUnique' ? 'findOne' : word));
    },
  },
  '@@NestJS.directive': {
    places: ['model'],
    example: '@@NestJS.directive("@tag(name: \\"public\\")")',
    repeatable: true,
    apply: directive,
  },
  '@NestJS.field': {
    places: FIELD,
    example: '@NestJS.field("emailAddress")',
    apply: (notes, args) => void (notes.rename = args.graphqlName(args.next('name'))),
  },
  '@NestJS.hide': {
    places: FIELD,
    example: '@NestJS.hide(create, update)',
    repeatable: true,
    apply(notes, args) {
      const surfaces = args.words(SURFACES);
      notes.hiddenFrom.push(...(surfaces.length > 0 ? surfaces : SURFACES));
    },
  },
  '@NestJS.nested': {
    places: ['relation'],
    example: '@NestJS.nested(connect, create)',
    apply(notes, args) {
      notes.nested = args.words(Object.keys(NESTED_WRITES) as NestedWrite[]);
    },
  },
  '@NestJS.computed': {
    places: FIELD,
    example: '@NestJS.computed',
    apply: (notes) => void (notes.computed = true),
  },
  '@NestJS.validate': {
    places: ['column'],
    example: '@NestJS.validate(minLength: 2, maxLength: 80, pattern: "^[a-z]+$")',
    repeatable: true,
    apply: (notes, args) => void (notes.validate = readValidation(args, notes.validate)),
  },
  '@NestJS.deprecated': {
    places: [...FIELD, 'enum value'],
    example: '@NestJS.deprecated("Use emailAddress.")',
    apply(notes, args) {
      notes.deprecation = args.text(args.next('reason') ?? 'No longer supported');
    },
  },
  '@NestJS.complexity': {
    places: FIELD,
    example: '@NestJS.complexity(5)',
    apply: (notes, args) => void (notes.complexity = args.wholeNumber(args.next('cost'))),
  },
  '@NestJS.directive': {
    places: FIELD,
    example: '@NestJS.directive("@tag(name: \\"public\\")")',
    repeatable: true,
    apply: directive,
  },
};
