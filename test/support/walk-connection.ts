/** Every node of a root connection, page by page, in the connection's order. */
export async function walk(app, field, args, selection, size, backwards = false) {
  const [take, from, more, cursor] = backwards
    ? ['last', 'before', 'hasPreviousPage', 'startCursor']
    : ['first', 'after', 'hasNextPage', 'endCursor'];
  const query = `query ($at: String) {
    page: ${field}(${take}: ${size}, ${from}: $at, ${args}) { nodes { ${selection} } pageInfo { more: ${more} at: ${cursor} } }
  }`;
  const pages = [];
  for (let info = { more: true, at: null }; info.more;) {
    const { page } = await app.data(query, { at: info.at });
    if (info.at && page.pageInfo.at === info.at) throw new Error(`${query} does not move on.`);
    pages.push(page.nodes);
    info = page.pageInfo;
  }
  return (backwards ? pages.reverse() : pages).flat();
}
