import { beforeAll, describe, expect, test } from '@jest/globals';
import { PROVIDERS, startConnections } from './support/cursors.js';
import { allSamples } from './support/samples.js';
import { useResources } from './support/use-resources.js';

const nodesOf = (edges) => edges.map(({ node }) => node);

describe.each(await allSamples())('$name', (sample) => {
  describe.each(PROVIDERS)('on %s', (provider) => {
    const resources = useResources();
    let edgesOf;
    beforeAll(async () => void (edgesOf = await startConnections(resources, sample, provider)));

    describe.each(sample.recorded(`cursors-${provider}.json`))(
      '$field by $orderBy',
      (connection) => {
        test('each cursor continues at its row, both ways', async () => {
          const nodes = nodesOf(connection.edges);
          expect(nodes.length).toBeGreaterThan(2);
          for (const [index, { cursor }] of connection.edges.entries()) {
            expect(nodesOf(await edgesOf(connection, { after: cursor }))).toEqual(
              nodes.slice(index + 1),
            );
            expect(nodesOf(await edgesOf(connection, { before: cursor }))).toEqual(
              nodes.slice(0, index),
            );
          }
        });

        test('the same cursors are written', async () => {
          expect(await edgesOf(connection)).toEqual(connection.edges);
        });
      },
    );
  });
});
