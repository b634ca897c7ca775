import { describe, expect, test } from '@jest/globals';
import { ENTRY_POINTS } from '../../scripts/entry-points.js';
import { exportsOf } from './support/exports.js';
import { allSamples } from './support/samples.js';

describe.each(await allSamples())('$name', ({ recorded }) => {
  test.each(Object.entries(recorded('exports.json')))(
    '%s still exports every value and type',
    async (name, before) => {
      const entry = ENTRY_POINTS.find((candidate) => candidate.name === name);
      expect(entry).toBeDefined();
      const now = await exportsOf(entry);
      const gone = (kind) => before[kind].filter((one) => !now[kind].includes(one));
      expect({ values: gone('values'), types: gone('types') }).toEqual({ values: [], types: [] });
    },
  );
});
