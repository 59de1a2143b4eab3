// The service worker. It keeps the page's own files for use offline, answers for nothing else, and gives way to
// another site that is served at the page's address.
import { cacheNames, clientsClaim } from 'workbox-core';
import { type PrecacheEntry, getCacheKeyForURL, matchPrecache, precache } from 'workbox-precaching';
import { isOwnComputer } from '../state/reach.ts';

/** TypeScript cannot have the types of a page and of a service worker in one project. */
interface FetchEvent {
  request: Request;
  clientId: string;
  respondWith(response: Promise<Response>): void;
  waitUntil(work: Promise<unknown>): void;
}
declare const self: {
  __WB_MANIFEST: PrecacheEntry[];
  registration: ServiceWorkerRegistration;
  clients: { get(id: string): Promise<{ url: string } | undefined> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'fetch', listener: (event: FetchEvent) => void): void;
};

const PAGE = 'index.html';
/** Every version of the page has this in its head. */
const OWN_MARK = /og:title[^>]*Ultimate Copy/;
/** How long a distant host gets to answer. On this computer a port that nobody serves says so at once. */
const PATIENCE_MS = 1500;

function isPage(address: string): boolean {
  const { scope } = self.registration;
  return [scope, scope + PAGE].includes(address.split(/[?#]/)[0]);
}

/** The host's answer, if that is no longer this page. */
async function otherSite(request: Request): Promise<Response | undefined> {
  const response = await fetch(request, { cache: 'reload' });
  const isOutage = response.status >= 500 && !isOwnComputer(location);
  if (isOutage || OWN_MARK.test(await response.clone().text())) return undefined;
  await Promise.all([self.registration.unregister(), caches.delete(cacheNames.precache)]);
  return response;
}

/** The kept page goes with the kept scripts, so it is preferred to the host's, which may be newer. */
async function page(event: FetchEvent): Promise<Response> {
  const asking = otherSite(event.request).catch(() => undefined);
  event.waitUntil(asking);
  const late = new Promise<undefined>(
    (resolve) => isOwnComputer(location) || setTimeout(resolve, PATIENCE_MS),
  );
  return (await Promise.race([asking, late])) ?? (await matchPrecache(PAGE)) ?? fetch(event.request);
}

/** A neighbouring page may have a file of the same name, such as favicon.svg. */
async function file({ request, clientId }: FetchEvent): Promise<Response> {
  const asker = (await self.clients.get(clientId))?.url;
  const isOwn = asker === undefined || isPage(asker) || getCacheKeyForURL(asker) !== undefined;
  return (isOwn ? await matchPrecache(request.url) : undefined) ?? fetch(request);
}

precache(self.__WB_MANIFEST);
void self.skipWaiting();
clientsClaim();

self.addEventListener('fetch', (event) => {
  const { method, mode, url } = event.request;
  if (method !== 'GET') return;
  if (mode === 'navigate') {
    if (isPage(url)) event.respondWith(page(event));
  } else if (getCacheKeyForURL(url) !== undefined) event.respondWith(file(event));
});
