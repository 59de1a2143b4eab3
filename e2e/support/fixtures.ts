import { expect, test as base } from '@playwright/test';
import { Playground } from './playground.ts';
import { serveSite } from './site.ts';

/** Every test gets the built page under a sub-path, and fails on any error of the page's own. */
export const test = base.extend<{ playground: Playground }, { site: string }>({
  site: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const site = await serveSite();
      await provide(site.url);
      site.close();
    },
    { scope: 'worker' },
  ],
  playground: async ({ page, site }, provide) => {
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    await provide(new Playground(page, site));
    // Monaco rejects its own pending work when an editor closes.
    expect(errors.filter((message) => message !== 'Canceled')).toEqual([]);
  },
});

export const WRAPS = { json: '[1, 300, 3]', source: 'std::vector<int>', target: 'std::vector<std::uint8_t>' };

export { expect };
