import type { ServedApi } from '../../../runtime/src/facade.js';
import type { OtherOrigins } from './page.js';

/** Where uploaded files go to and come from, if that is not the page's own origin. */
export function fileOrigins(_api: ServedApi): Promise<OtherOrigins> {
  return Promise.resolve({});
}
