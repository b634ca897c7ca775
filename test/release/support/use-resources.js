import { afterAll } from '@jest/globals';
import { Resources } from './resources.js';

/** Resources that last for a test file or a describe block. */
export function useResources() {
  const resources = new Resources();
  afterAll(() => resources.close());
  return resources;
}
