/** @optimized */
// The panel, with no options, on the Chinook music store.
import { describe, expect, test } from '@jest/globals';
import { PrismaAdminModule } from 'prisma-nestjs/admin';
import { useApp } from '../support/app.js';
import { useChinook } from '../support/chinook.js';
import { useBrowser } from '../support/panel.js';

const open = useBrowser();

describe('Chinook', () => {
  const db = useChinook();
  const app = useApp(() => ({
    module: { prisma: db.prisma, resolvers: db.generated.resolvers },
    imports: [PrismaAdminModule.forRoot()],
  }));

  test('a list of 100 tracks costs the requests that one of 25 does', async () => {
    const requests = async (perPage) => {
      const panel = await open(`${app.url}/admin#/Track?perPage=${perPage}`);
      await panel.shows('Album', ['For Those About To Rock We Salute You'], perPage);
      await panel.shows('Genre', ['Rock'], perPage);
      await panel.shows('Media type', ['MPEG audio file'], perPage);
      await panel.see(`1-${perPage} of 3503`);
      if (perPage === 25) await panel.picture('chinook-tracks');
      return panel.sent.length;
    };
    // The page, the names of each of three relations, and the total.
    expect([await requests(25), await requests(100)]).toEqual([5, 5]);
  });

  test('an export has every track', async () => {
    const panel = await open(`${app.url}/admin#/Track`);
    await panel.see('1-25 of 3503');
    expect(
      String(await panel.download(panel.button('Export')))
        .trim()
        .split('\r\n'),
    ).toHaveLength(3504);
  });

  test('a row with a compound key is created from its playlist, opened and deleted', async () => {
    const panel = await open(`${app.url}/admin#/Playlist/18/show`);
    const tracks = async () =>
      (await db.prisma.playlistTrack.findMany({ where: { playlistId: 18 } })).map(
        ({ trackId }) => trackId,
      );
    await panel.shows('Track', ["Now's The Time"]);
    await panel.picture('chinook-playlist');
    await panel.button('New playlist track').click();
    await panel.pick('Track', 'Balls to', 'Balls to the Wall');
    await panel.button('Save').click();
    await panel.shows('Track', ['Balls to the Wall', "Now's The Time"]);
    expect((await tracks()).sort()).toEqual([2, 597]);
    await panel.link('Open').click();
    await panel.heading('Playlist track 18, 2');
    await panel.button('Delete').click();
    await panel.button('Delete', panel.page.getByRole('dialog')).click();
    await panel.heading('Playlist tracks');
    await panel.see('1-25 of 8715');
    await panel.picture('chinook-compound');
    expect(await tracks()).toEqual([597]);
  });
});
