import type { PlainObject } from '../../../../schema/src/objects.js';
import { isPassable } from '../../check-source-options.js';
import type { Scheme } from '../binding.js';
import { objectIn, textIn, type References } from './references.js';

/** The panel runs no OAuth flow, so a user gives it the token that one ends in. */
export function schemesOf(document: PlainObject, references: References): Scheme[] {
  const declared = document.securityDefinitions ?? objectIn(document.components).securitySchemes;
  const schemes = Object.values(objectIn(declared)).flatMap((value): Scheme[] => {
    const { type, scheme, name, in: place } = references.follow(value);
    const kind = String(type === 'http' ? scheme : type).toLowerCase();
    if (kind === 'basic') return [{ kind }];
    if (['bearer', 'oauth2', 'openidconnect'].includes(kind)) return [{ kind: 'bearer' }];
    const isKey = place === 'query' ? textIn(name) : place === 'header' && isPassable(name);
    return isKey ? [{ kind: place as 'header' | 'query', name: String(name) }] : [];
  });
  return [...new Map(schemes.map((scheme) => [JSON.stringify(scheme), scheme])).values()];
}
