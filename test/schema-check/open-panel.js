// Opens the admin panel on a schema, and has its data provider read the first page of each list.
import { providerFor } from '../../dist/esm/admin/src/data-provider/provider-for.js';
import { launchBrowser } from '../support/browser.js';
import { excerpt, failed, passed } from './results.js';

export async function openPanel(url) {
  const description = await (await fetch(`${url}/admin/description.json`)).json();
  const listed = description.resources.filter(({ operations }) => operations.findMany);
  const provider = providerFor({ url: `${url}/graphql` }, async () => description);
  const problems = [];
  for (const { name, listColumns, recordLabel, sort } of listed) {
    const meta = { sparseFields: [...recordLabel, ...listColumns] };
    await provider
      .getList(name, { sort, meta, pagination: { page: 1, perPage: 25 } })
      .catch((error) => {
        // What Prisma itself cannot read is reported by the queries step.
        if (error.status !== 500) problems.push(`${name}: ${error.message}`);
      });
  }

  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => problems.push(error.message));
    const widest = listed
      .filter(({ key, operations }) => key && operations.create)
      .sort((a, b) => b.fields.length - a.fields.length);
    const [{ name, pluralLabel }] = widest;
    await page.goto(`${url}/admin#/${name}/create`);
    await page.getByRole('button', { name: 'Save' }).waitFor();
    await page.getByRole('menuitem', { name: pluralLabel, exact: true }).click();
    await page.getByRole('heading', { name: pluralLabel, exact: true }).waitFor();
    const items = await page
      .getByRole('navigation', { name: 'Models' })
      .getByRole('menuitem')
      .count();
    if (items !== listed.length) problems.push(`The menu has ${items} of ${listed.length} models.`);
    if (process.env.TEST_SCREENSHOTS) {
      await page.waitForTimeout(1500);
      await page.screenshot({ path: `${process.env.TEST_SCREENSHOTS}/schema-${items}.png` });
    }
  } finally {
    await browser.close();
  }
  return problems.length > 0
    ? failed('panel', excerpt(problems.join('\n')))
    : passed('panel', `opens on ${listed.length} models`);
}
