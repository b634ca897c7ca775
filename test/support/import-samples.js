// One small description in each format. Their models differ, so that they can be imported together.

export const OPENAPI = `openapi: 3.1.0
components:
  schemas:
    Stamped:
      type: string
      format: date-time
    Grade:
      description: How ripe it is.
      enum: [green, half ripe, "2nd"]
    Apple:
      description: "A fruit. Not @NestJS.hide, and not \\"quoted\\"."
      required: [id, variety, orchard]
      x-graphql-directives: ['@tag(name: "fruit")']
      properties:
        id: { type: integer, format: int64 }
        variety: { type: string, minLength: 2, maxLength: 20, pattern: '^\\w+ "?$|^\\w+$', unique: true }
        grams: { type: integer, exclusiveMinimum: 0, maximum: 900, default: 150, multipleOf: 5 }
        grade: { $ref: '#/components/schemas/Grade', default: half ripe }
        picked: { oneOf: [{ $ref: '#/components/schemas/Stamped' }, { type: 'null' }] }
        secret: { type: string, writeOnly: true, x-graphql-directives: [{ name: tag, arguments: { name: s } }] }
        flaws: { type: array, items: { type: string } }
        weather: { $ref: 'https://weather.invalid/schema.json' }
        orchard: { $ref: '#/components/schemas/Orchard' }
    Orchard:
      properties:
        apples: { type: array, items: { $ref: '#/components/schemas/Apple' } }
    Nursery:
      allOf:
        - $ref: '#/components/schemas/Named'
        - properties: { orchardId: { type: integer } }
    Named:
      required: [name]
      properties: { name: { type: string, format: email } }
`;

export const TABLES = {
  'hives.json': {
    name: 'hives',
    primaryKey: ['yard', 'number'],
    fields: [
      { name: 'yard', constraints: { pattern: '[A-Z]|Home' } },
      { name: 'number', type: 'integer', constraints: { minimum: 1 } },
      {
        name: 'queen mark',
        constraints: { enum: ['red', 'blue'], required: true },
        description: 'Her colour.',
      },
    ],
  },
  'visits.json': {
    name: 'visits',
    uniqueKeys: [['yard', 'day']],
    foreignKeys: [
      { fields: ['yard', 'hive'], reference: { resource: 'hives', fields: ['yard', 'number'] } },
      { fields: 'keeper', reference: { resource: 'keepers', fields: 'id' } },
    ],
    fields: [
      { name: 'yard' },
      { name: 'hive', type: 'integer' },
      { name: 'day', type: 'date' },
      { name: 'keeper' },
      { name: 'took', type: 'duration', unit: 's' },
    ],
  },
};

export const GRAPHQL = `
"Someone who sings."
type Singer {
  id: ID!
  name: String! @unique
  voice: Voice! @default(value: ALTO)
  joined: Date! @default(value: "now") @unmodifiable
  songs(first: Int): [Song!] @hasMany(as: "composer")
  favourites: [Song!] @belongsToMany
  locker: Locker @hasOne(as: "holder")
  rank: Int @cached
}
type Song {
  composer: Singer! @belongsTo @unmodifiable
  fans: [Singer!] @hasAndBelongsToMany(as: "favourites")
}
type Locker { id: Int!, shelves: Int }
enum Voice { ALTO BASS }
type Query { singers: [Singer] }
`;

export const TYPESCRIPT = `
import type { Money } from './money';
process.exit(7);
interface Entity { readonly id: number; createdAt: Date }
export enum Rig { Sloop = 'sloop', Ketch = 'ketch' }
/** Something that floats. */
export interface Boat extends Entity {
  /** In metres. */
  length?: number;
  rig: Rig | null;
  state: 'afloat' | 'laid up';
  flags: readonly string[];
  price: Money;
  skipper: Sailor;
  crew: Array<Sailor>;
  berthId?: number;
  launch(): void;
}
export type Sailor = Omit<Entity, 'createdAt'> & { name: string; mentor?: Sailor };
export interface Berth { id: number; boats: Boat[] }
export interface Page<T> { items: T[] }
`;
