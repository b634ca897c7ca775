import type { PlainObject } from '../../../schema/src/objects.js';
import type { Backend } from '../backend/backend.js';
import type { Caller } from '../request/caller.js';
import type { Authorizer } from './authorizer.js';
import type { Settings } from './settings.js';

/** What a door was called with. The engine hands it to computed inputs, and looks at none of it. */
export interface Origin {
  /** In the API's spelling. */
  args(): PlainObject;
  info: unknown;
}

/** Who asks, under which rules, and of which database. */
export interface Call {
  caller: Caller;
  origin: Origin;
  settings: Settings;
  authorizer: Authorizer;
  backend: Backend;
}
