// What each annotation means: a table from its name to the notes that it leaves.
import { ACTIONS, NESTED_WRITES, type NestedWrite } from '../../../schema/src/actions.js';
import { COLLAPSED_WRITES } from '../../../schema/src/definition.js';
import type { AnnotationArguments } from './annotation-arguments.js';
import { DERIVED_TYPES } from './derived-fields.js';
import { SURFACES, type Notes, type Place } from './notes.js';
import { readUpload } from './uploads.js';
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

function description(args: AnnotationArguments): string | undefined {
  const given = args.named('description');
  return given === undefined ? undefined : args.text(given);
}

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
  '@@NestJS.softDelete': {
    places: ['model'],
    example: '@@NestJS.softDelete("deletedAt")',
    apply: (notes, args) => void (notes.softDelete = args.name(args.next('field'), 'a field')),
  },
  '@@NestJS.derived': {
    places: ['model'],
    example: '@@NestJS.derived("total", type: Decimal, sql: "{price} * {quantity}")',
    repeatable: true,
    apply(notes, args) {
      (notes.derived ??= []).push({
        name: args.graphqlName(args.name(args.next('name'), 'a name')),
        type: args.oneOf([args.name(args.named('type'), 'a type')], DERIVED_TYPES)[0]!,
        sql: args.text(args.named('sql') ?? args.fail('needs sql')),
        description: description(args),
      });
    },
  },
  '@@NestJS.filter': {
    places: ['model'],
    example: '@@NestJS.filter("overdue", type: Boolean)',
    repeatable: true,
    apply(notes, args) {
      const name = args.graphqlName(args.name(args.next('name'), 'a name'));
      const given = args.named('type');
      const list = Array.isArray(given) && given.length === 1;
      const type = args.name(list ? given[0] : given, 'a type');
      (notes.filters ??= []).push({ name, type, list, description: description(args) });
    },
  },
  '@@NestJS.search': {
    places: ['model'],
    example: '@@NestJS.search(title, body, author.name)',
    apply(notes, args) {
      const paths = new Set(args.rest().map((value) => args.name(value, 'fields')));
      if (paths.size === 0) args.fail('needs at least one field');
      notes.search = [...paths].map((path) => path.split('.'));
    },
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
  '@NestJS.collapseTo': {
    places: ['relation'],
    example: '@NestJS.collapseTo(connect)',
    apply(notes, args) {
      const write = args.name(args.next('write'), 'connect, create or none');
      notes.collapseTo = args.oneOf([write], [...COLLAPSED_WRITES, 'none'])[0];
    },
  },
  '@NestJS.restricted': {
    places: ['column'],
    example: '@NestJS.restricted',
    apply: (notes) => void (notes.restricted = true),
  },
  '@NestJS.version': {
    places: ['column'],
    example: '@NestJS.version',
    apply(notes) {
      notes.isVersion = true;
      notes.hiddenFrom.push('create', 'update');
    },
  },
  '@NestJS.scalar': {
    places: ['column'],
    example: '@NestJS.scalar("EmailAddress")',
    apply: (notes, args) =>
      void (notes.scalar = args.graphqlName(args.name(args.next('name'), 'a name'))),
  },
  '@NestJS.json': {
    places: ['column'],
    example: '@NestJS.json("Address")',
    apply: (notes, args) =>
      void (notes.json = args.graphqlName(args.name(args.next('name'), 'a name'))),
  },
  '@NestJS.upload': {
    places: ['column'],
    example: '@NestJS.upload(maxSize: "5MB", accept: ["image/png", "image/jpeg"])',
    apply: (notes, args) => void (notes.upload = readUpload(args)),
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
