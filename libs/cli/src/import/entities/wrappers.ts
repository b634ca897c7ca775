// Types that only carry another: connections, their edges, pages and envelopes.
import { loose, singular } from '../../draft/names.js';
import { hasKey, isObject, type Outline, type OutlineField } from './outline.js';
import { isCalled, isContent, isPaging, isStatus, isSurelyPaging } from './vocabulary.js';

export interface Wrapper {
  kind: 'page' | 'edge' | 'envelope';
  carries: Outline;
  /** The edges through which a connection does so. */
  edges?: Outline[];
}

const WRAPPING =
  'connection page paged paginated paginator list collection response result results aggregate envelope';

const fieldOf = ({ fields }: Outline, name: string): OutlineField | undefined =>
  fields.find((field) => loose(field.name) === name);
const isAside = (field: OutlineField): boolean => isPaging(field) || isStatus(field);

export function asWrapper(type: Outline): Wrapper | undefined {
  if (type.kind !== 'object' || hasKey(type)) return undefined;
  const node = nodeOf(type);
  if (node && fieldOf(type, 'cursor')) return { kind: 'edge', carries: node };
  return asPage(type) ?? asEnvelope(type);
}

function nodeOf(edge: Outline): Outline | undefined {
  const node = fieldOf(edge, 'node');
  return node && !node.list && !hasKey(edge) ? node.type : undefined;
}

function asPage(type: Outline): Wrapper | undefined {
  const allLists = type.fields.filter((field) => field.list && isObject(field));
  const relay = allLists.filter(({ name }) => name === 'edges' || name === 'nodes');
  const isRelay = relay.length > 0 && fieldOf(type, 'pageinfo') !== undefined;
  const content = allLists.filter((field) => !isAside(field));
  // A page of the entity Message or Link has its rows under a name that is otherwise an aside.
  const named = allLists.filter((field) => isNamedAfter(type, field.type!));
  const lists = isRelay ? relay : content.length > 0 ? content : named;

  const edges = lists.flatMap(({ name, type: item }) =>
    name === 'edges' && nodeOf(item!) ? [item!] : [],
  );
  const [carries, rival] = new Set(
    lists.map(({ type: item }) => (edges.includes(item!) ? nodeOf(item!)! : item!)),
  );
  if (!carries || rival || carries === type) return undefined;

  const listed = new Set(lists);
  const rest = type.fields.filter((field) => !listed.has(field));
  const tellsOfPages = (field: OutlineField): boolean =>
    isSurelyPaging(field) ||
    (isPaging(field) && (field.type?.fields.some(isSurelyPaging) ?? false));
  const isCalledSo =
    isCalled(type, WRAPPING) && (lists.every(isContent) || isNamedAfter(type, carries));
  const isPage = rest.every(isAside) && (edges.length > 0 || rest.some(tellsOfPages) || isCalledSo);
  return isRelay || isPage ? { kind: 'page', carries, edges } : undefined;
}

function asEnvelope(type: Outline): Wrapper | undefined {
  const [content, other] = type.fields.filter((field) => !isAside(field));
  const isOne = content && !other && !content.list && isObject(content) && content.type !== type;
  return isOne && isContent(content) && isCalled(type, 'response result envelope wrapper')
    ? { kind: 'envelope', carries: content.type! }
    : undefined;
}

/** As PaginatedPostsDto is after PostDto. */
function isNamedAfter(wrapper: Outline, item: Outline): boolean {
  const stem = singular(item.name.replace(/(?<=.)(Response)?(Dto|DTO|Entity|Model)$/, ''));
  // Without its last letter, `categor` is in the plural too.
  return loose(wrapper.name).includes(loose(stem).replace(/(?<=.)y$/, ''));
}

/** PageInfo and its like, even where no page is named that has them. */
export function isPagingAlone(type: Outline): boolean {
  const { fields } = type;
  return (
    !hasKey(type) &&
    fields.some(isPaging) &&
    fields.every((field) => isPaging(field) || isContent(field) || field.name === 'items') &&
    (fields.filter(isSurelyPaging).length > 1 ||
      isCalled(type, 'meta metadata pagination paginated paging pageable'))
  );
}
