export const SAMPLE_QUERY = `{
  posts(where: { published: { equals: true } }, orderBy: [{ views: desc }], take: 3) {
    title
    wordCount
    author { name }
    categories { name }
    _count { comments }
  }
}`;
