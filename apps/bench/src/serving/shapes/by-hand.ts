// Writes the read rules into a document, as a client would if the server had no policies.
import { Kind, parse, parseValue, print, visit, type FieldNode, type ValueNode } from 'graphql';
import { READ_RULES, type ModelName } from '../servers/read-rules.js';

/** The fields that take a `where`. A required to-one relation does not, though a policy covers it. */
const MODELS: Record<string, ModelName | undefined> = {
  artists: 'Artist',
  albums: 'Album',
  album: 'Album',
  genres: 'Genre',
  genre: 'Genre',
  tracks: 'Track',
  tracksConnection: 'Track',
  supportRep: 'Employee',
  invoices: 'Invoice',
  lines: 'InvoiceLine',
};
const ROOT_MODELS: typeof MODELS = { ...MODELS, track: 'Track', customer: 'Customer' };

export function withRulesByHand(query: string): string {
  let depth = 0;
  const document = visit(parse(query), {
    Field: {
      enter: () => void depth++,
      leave(field): FieldNode | undefined {
        const model = (--depth === 0 ? ROOT_MODELS : MODELS)[field.name.value];
        return model && withRule(field, model);
      },
    },
  });
  return print(document).replace(/\s+/g, ' ');
}

function withRule(field: FieldNode, model: ModelName): FieldNode {
  const given = field.arguments?.find(({ name }) => name.value === 'where');
  const rule = JSON.stringify(READ_RULES[model]).replace(/"(\w+)":/g, '$1:');
  const name = { kind: Kind.NAME, value: 'where' } as const;
  const others = field.arguments?.filter((argument) => argument !== given) ?? [];
  const value = parseValue(both(given?.value, rule));
  return { ...field, arguments: [...others, { kind: Kind.ARGUMENT, name, value }] };
}

/** A literal keeps its own fields on top, where a unique filter needs its key. */
function both(given: ValueNode | undefined, rule: string): string {
  if (!given) return rule;
  return given.kind === Kind.OBJECT
    ? `{ ${given.fields.map((field) => print(field)).join()}, AND: [${rule}] }`
    : `{ AND: [${print(given)}, ${rule}] }`;
}
