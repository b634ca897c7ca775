// TypeScript interfaces and object types. Each is a model, unless it is only there to be inherited from.
import { limitFields } from '../../../../input/src/limits.js';
import { followNames } from '../../draft/complete.js';
import { isKeyName, namedId } from '../../draft/conventions.js';
import { placeOf, type Draft, type DraftModel } from '../../draft/draft.js';
import { pairLinks, type Link } from '../../draft/pair-links.js';
import type { Source } from '../source.js';
import { documentation, readDeclarations, type Declaration } from './declarations.js';
import { Shapes, type Member, type Shape } from './members.js';
import { TypeReader } from './read-type.js';

const BOOKKEEPING = /^(_?id|uuid|version|(created|updated|modified|deleted)_?(at|on|by)?)$/i;

export function importTypeScript(draft: Draft, sources: Source[]): void {
  const declarations = readDeclarations(sources, draft.notes);
  const shapes = new Shapes(declarations);
  const objects = [...declarations].flatMap(([name, [first]]) => {
    const shape = first!.source.parsing(() => shapes.of(name));
    return shape ? { name, shape, declaration: first! } : [];
  });
  const inherited = new Set(objects.flatMap(({ shape }) => [...shape.bases]));

  const models = new Map<string, DraftModel>();
  for (const { name, shape, declaration } of objects) {
    const reason = whyNoModel(name, shape, declaration, inherited.has(name));
    if (reason) draft.notes.add(name, `${reason}, so it is no model of its own.`);
    else
      models.set(
        name,
        draft.addModel(name, declaration.source.path, { description: declaration.description }),
      );
  }
  const types = new TypeReader(declarations, shapes, (name) => models.has(name));
  const links: Link[] = [];
  for (const { name, shape, declaration } of objects) {
    const model = models.get(name);
    if (!model) continue;
    limitFields(model.origin, name, shape.members.size);
    for (const part of shape.leftOut) draft.notes.add(name, `${part} is left out.`);
    for (const [key, member] of shape.members)
      links.push(
        ...declaration.source.parsing(() => readMember(draft, model, key, member, types, models)),
      );
    const id = namedId(model);
    if (id) model.id = [id];
  }
  const shaped = new Set(objects.map(({ name }) => name));
  for (const name of declarations.keys())
    if (!shaped.has(name) && !types.used.has(name))
      draft.notes.add(name, 'is no plain object type, and no model uses it, so it is left out.');
  pairLinks(draft, links);
  followNames(draft, [...models.values()]);
}

function whyNoModel(
  name: string,
  { members }: Shape,
  { node }: Declaration,
  isInherited: boolean,
): string | undefined {
  if (node.type !== 'TSEnumDeclaration' && node.typeParameters) return 'is generic';
  if (members.size === 0) return 'has no properties';
  const isBase =
    /^(Base|Abstract)|Base$/.test(name) ||
    [...members.keys()].every((key) => BOOKKEEPING.test(key));
  return isInherited && isBase ? 'is only a base of others' : undefined;
}

/** Adds a column, or gives a link. */
function readMember(
  draft: Draft,
  model: DraftModel,
  name: string,
  { node, optional: mayBeAbsent }: Member,
  types: TypeReader,
  models: Map<string, DraftModel>,
): Link[] {
  const meaning = types.read(node.typeAnnotation?.typeAnnotation);
  const common = {
    name,
    list: meaning.list ?? false,
    optional: mayBeAbsent || meaning.nullable === true,
    description: documentation(node),
  };
  if (meaning.story) draft.notes.add(placeOf(model, common), meaning.story);
  if (meaning.kind === 'model')
    return [
      { ...common, model, target: models.get(meaning.name)!, isFixed: node.readonly ?? false },
    ];

  const given =
    meaning.kind === 'values'
      ? (meaning.declared ?? { name: `${model.name} ${name}`, values: meaning.values })
      : meaning.type;
  // TypeScript has one kind of number, and a key is surely a whole one.
  model.columns.push({
    ...common,
    type: given === 'Float' && isKeyName(name) ? 'Int' : given,
    hide: node.readonly ? ['update'] : [],
  });
  return [];
}
