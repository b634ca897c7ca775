// The `sql` of a derived field. It goes into statements as it is written, so whatever would
// change the statement around it is refused.
import { AnnotationError } from './parse-comment.js';

const TOKEN = /'[^']*'|"[^"]*"|`[^`]*`|\{[^{}]*\}|--|\/\*|\$\w*|[^]/g;
const MYSQL_TOKEN = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`|\{[^{}]*\}|--|\/\*|[^]/g;

/** Pieces of SQL, with the name in a pair of braces between each two. Braces inside quotes are text. */
export function splitExpression(sql: string, provider: string): string[] {
  if (sql.trim() === '') throw new AnnotationError('has no SQL');
  if (sql.includes('\0')) throw new AnnotationError('has a NUL character in its SQL');
  const pieces = [''];
  let depth = 0;
  for (const [token] of sql.matchAll(provider === 'mysql' ? MYSQL_TOKEN : TOKEN)) {
    depth += Number(token === '(') - Number(token === ')');
    const problem = depth < 0 ? 'a ")" with no "("' : problemWith(token, provider);
    if (problem) throw new AnnotationError(`has ${problem} in its SQL`);
    if (token.startsWith('{')) pieces.push(token.slice(1, -1).trim(), '');
    else pieces[pieces.length - 1] += token;
  }
  if (depth > 0) throw new AnnotationError('has a "(" with no ")" in its SQL');
  return pieces;
}

function problemWith(token: string, provider: string): string | undefined {
  if (/^['"`{}]$/.test(token)) return `a ${token} that is not one of a pair`;
  if (token === ';') return 'a semicolon';
  if (token === '--' || token === '/*' || (token === '#' && provider === 'mysql'))
    return `a comment (${token})`;
  const isParameter = token.startsWith('$') || (token === '?' && provider !== 'postgresql');
  return isParameter ? `a parameter (${token})` : undefined;
}
