import { type RequestListener, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import sirv from 'sirv';
import { expect, test } from '../support/fixtures.ts';
import { Playground } from '../support/playground.ts';

test.use({ serviceWorkers: 'allow' });

const ultimateCopy = sirv('dist/page', { dev: true, etag: true });
const saying =
  (text: string, status = 200): RequestListener =>
  (_, response) =>
    response.writeHead(status, { 'content-type': 'text/html' }).end(`<h1>${text}</h1>`);

/** One port, on which one site after another is served. */
async function openPort(first: RequestListener) {
  const port = { url: '', site: first, close: () => server.close().closeAllConnections() };
  const server = createServer((request, response) => port.site(request, response));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  port.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return port;
}

async function visit(page: Page, url: string): Promise<Playground> {
  const playground = new Playground(page, url);
  await playground.open();
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  return playground;
}

const registrations = (page: Page) =>
  page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length);

test('the pages beside this one show themselves', async ({ page }) => {
  const port = await openPort((request, response) =>
    request.url?.startsWith('/blog')
      ? saying('A neighbour')(request, response)
      : ultimateCopy(request, response),
  );
  const playground = await visit(page, port.url);
  await page.goto(`${port.url}blog/`);
  await expect(page.getByRole('heading')).toHaveText('A neighbour');
  port.close();
  await page.goto(`${port.url}index.html?from=mail`);
  await expect(playground.verdict).toHaveAttribute('data-outcome', 'ok');
});

for (const status of [200, 404])
  test(`another site on the same port shows itself, with status ${status}, and the draft is there afterwards`, async ({
    page,
  }) => {
    const port = await openPort(ultimateCopy);
    const playground = await visit(page, port.url);
    await playground.type('Target').fill('json');
    port.site = saying('Another site', status);
    await page.reload();
    await expect(page.getByRole('heading')).toHaveText('Another site');
    expect([await registrations(page), await page.evaluate(() => caches.keys())]).toEqual([0, []]);

    port.site = ultimateCopy;
    await page.goto('about:blank');
    await visit(page, port.url);
    await expect(playground.type('Target')).toHaveValue('json');
    port.close();
    await page.reload();
    await expect(playground.type('Target')).toHaveValue('json');
  });

test('one visit replaces a service worker that answers every address', async ({ page }) => {
  const greedy = `self.onactivate = () => clients.claim();
    self.onfetch = (event) => { if (event.request.mode === 'navigate') event.respondWith(fetch('./')); };`;
  const port = await openPort((request, response) =>
    request.url === '/sw.js'
      ? response.writeHead(200, { 'content-type': 'text/javascript' }).end(greedy)
      : ultimateCopy(request, response),
  );
  const playground = await visit(page, port.url);
  await playground.type('Target').click();
  port.site = ultimateCopy;
  await expect(async () => {
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await expect(playground.button('Reload')).toBeVisible({ timeout: 3000 });
  }).toPass();
  port.site = saying('Another site');
  await page.reload();
  await expect(page.getByRole('heading')).toHaveText('Another site');
  expect(await registrations(page)).toBe(0);
  port.close();
});
