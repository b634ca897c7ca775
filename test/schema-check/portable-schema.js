// Takes out of a schema what ties it to its own project: its generators and its connection.

const block = (keyword) =>
  new RegExp(`^[ \\t]*${keyword}\\s+\\w+\\s*\\{(?:"[^"\\n]*"|//.*$|[^}"/]|/(?!/))*\\}`, 'gm');

/** The preview features without which Prisma refuses some syntax. */
const NEEDED_BY = {
  views: /^\s*view\s+\w+\s*\{/m,
  postgresqlExtensions: /^\s*extensions\s*=/m,
  partialIndexes: /@(index|unique)\(.*\bwhere\s*:/,
  shardKeys: /@shardKey\b/,
};

/** Those that change the client. An older schema also names some that Prisma has since dropped. */
const OPTIONAL = ['fullTextSearchPostgres', 'nativeDistinct', 'relationJoins'];

export function portableSchema(original, listedFeatures = []) {
  const files = Object.fromEntries(
    Object.entries(original).map(([path, text]) => [
      path,
      text
        .replace(/^\uFEFF/, '')
        // Blank lines keep the line numbers in Prisma's errors true.
        .replace(block('generator'), (generator) => generator.replace(/[^\n]/g, ''))
        .replace(block('datasource'), (datasource) =>
          datasource.replace(/^[ \t]*(url|directUrl|shadowDatabaseUrl)\s*=.*$/gm, ''),
        ),
    ]),
  );
  const code = Object.values(original)
    .join('\n')
    .replace(/^\uFEFF|^\s*\/\/.*$/gm, '');
  const declared = code.match(block('generator'))?.join() ?? '';
  const named = /provider\s*=\s*"(\w+)"/.exec(code.match(block('datasource'))?.[0] ?? '')?.[1];
  return {
    files,
    provider: named === 'postgres' ? 'postgresql' : named,
    previewFeatures: [
      ...new Set([
        ...listedFeatures,
        ...Object.keys(NEEDED_BY).filter((feature) => NEEDED_BY[feature].test(code)),
        ...OPTIONAL.filter((feature) => declared.includes(`"${feature}"`)),
      ]),
    ],
  };
}
