export const SAMPLE_QUERY = `{
  posts(where: { published: { equals: true } }, orderBy: [{ length: desc }], take: 3) {
    title
    length
    wordCount
    author { name emailAddress }
    categories { name }
    _count { comments }
  }
}`;
