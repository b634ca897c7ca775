// Conditions as text. Undefined is no condition at all, and each result can stand beside an AND.

export const SIGNS = new Map([
  ['lt', '<'],
  ['lte', '<='],
  ['gt', '>'],
  ['gte', '>='],
]);

export function joined(operator: 'AND' | 'OR', parts: (string | undefined)[]): string | undefined {
  const given = parts.filter((part) => part !== undefined);
  return given.length > 1 ? `(${given.join(` ${operator} `)})` : given[0];
}

export function not<Part extends string | undefined>(part: Part): Part {
  return (part && `NOT (${part})`) as Part;
}
