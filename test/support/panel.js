import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import { launchBrowser } from './browser.js';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

/** Opens pages in one browser. A test fails if its page throws, opens a dialog or asks another host for anything. */
export function useBrowser() {
  let browser;
  const contexts = [];
  const faults = [];
  beforeAll(async () => void (browser = await launchBrowser()));
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async (url, options = {}) => {
    const context = await browser.newContext({
      locale: 'en-GB',
      reducedMotion: 'reduce',
      timezoneId: 'Europe/Helsinki',
      ...options,
    });
    contexts.push(context);
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    await page.route(/^https?:\/\/(?!127\.0\.0\.1)/, (route) => {
      faults.push(route.request().url());
      return route.abort();
    });
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (dialog) => (faults.push(dialog.message()), dialog.dismiss()));
    const sent = [];
    page.on(
      'request',
      (request) => request.method() === 'POST' && sent.push(request.postDataJSON()),
    );
    await page.goto(url);
    return panelActions(page, sent);
  };
}

function panelActions(page, sent) {
  const exact = true;
  const button = (name, within = page) => within.getByRole('button', { name, exact });
  const field = (label) => page.getByLabel(new RegExp(`^${label}\\s?\\*?$`)).first();
  const column = async (label) => {
    const heads = await page.locator('thead th').allInnerTexts();
    return page.locator(`tbody td:nth-child(${heads.indexOf(label) + 1})`).allInnerTexts();
  };
  return {
    page,
    /** The bodies of its GraphQL requests. */
    sent,
    button,
    field,
    link: (name) => page.getByRole('link', { name, exact }).first(),
    see: (text) => page.getByText(text).first().waitFor(),
    heading: (name) => page.getByRole('heading', { name, exact }).waitFor(),
    async pick(label, typed, option = typed) {
      await field(label).fill(typed);
      await page.getByRole('option', { name: option, exact }).click();
    },
    async addFilter(name) {
      await button('Add filter').click();
      await page.getByRole('menuitemcheckbox', { name, exact }).click();
    },
    /** Waits until a column of the table starts with these values. */
    async shows(label, values, count = values.length) {
      const deadline = Date.now() + 60_000;
      const read = async () => {
        const cells = await column(label);
        return [cells.slice(0, values.length), cells.length];
      };
      while (String(await read()) !== String([values, count]) && Date.now() < deadline)
        await page.waitForTimeout(50);
      expect(await read()).toEqual([values, count]);
    },
    async download(start) {
      const [file] = await Promise.all([page.waitForEvent('download'), start.click()]);
      return readFileSync(await file.path());
    },
    /** Fails on what axe calls serious or critical, in the page as it is now. */
    async expectAccessible() {
      // A half-faded dialog would have too little contrast.
      const isStill =
        'document.getAnimations().every((item) => item.playState !== "running" || item.effect.getTiming().iterations === Infinity)';
      while (!(await page.evaluate(isStill))) await page.waitForTimeout(50);
      if (!(await page.evaluate('"axe" in window'))) await page.evaluate(readFileSync(AXE, 'utf8'));
      const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
      const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
      expect(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`)),
      ).toEqual([]);
    },
    /** With TEST_SCREENSHOTS set to a folder, saves the page there for a person to look at. */
    async picture(name) {
      if (!process.env.TEST_SCREENSHOTS) return;
      await page.waitForTimeout(600);
      await page.screenshot({
        path: join(process.env.TEST_SCREENSHOTS, `${name}.png`),
        fullPage: true,
      });
    },
  };
}
