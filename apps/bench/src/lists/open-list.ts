import type { Page } from 'playwright-core';
import { SIZES, type Size } from './tables.js';

/** Milliseconds from the click in the menu. */
export interface Opening {
  rows: number;
  total: number;
}

/** Loads the panel anew, so that it has nothing cached, and times the opening in the page itself. */
export async function openList(page: Page, url: string, size: Size): Promise<Opening> {
  await page.goto('about:blank');
  await page.goto(`${url}/admin#/Author`);
  await page.getByText('1-25 of 100').waitFor();
  return page.evaluate<Opening>(`(async () => {
    const start = performance.now();
    const shown = (...patterns) => new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        const { textContent } = document.querySelector('main');
        if (!patterns.every((pattern) => pattern.test(textContent))) return;
        observer.disconnect();
        resolve(performance.now() - start);
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    });
    const waits = [shown(/Title 25/, /Author no. 26/), shown(/1-25 of ${SIZES[size]}/)];
    document.querySelector('nav a[href="#/${size}"]').click();
    const [rows, total] = await Promise.all(waits);
    return { rows, total };
  })()`);
}
