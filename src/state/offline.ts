// The service worker, which keeps the page for use offline and brings each new version.
import { notify } from './store.ts';

export async function startOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  if (!serviceWorker) return;
  let hasOldVersion = serviceWorker.controller !== null;
  serviceWorker.addEventListener('controllerchange', () => {
    const reload = (): void => location.reload();
    // A page that nobody has touched can be replaced at once.
    if (hasOldVersion && navigator.userActivation?.hasBeenActive === false) reload();
    else if (hasOldVersion)
      notify({ topic: 'update', text: 'A new version is ready.', action: { label: 'Reload', run: reload } });
    hasOldVersion = true;
  });
  // Offline, or where service workers are forbidden, the page goes on with what it has.
  const registration = await serviceWorker.register('./sw.js').catch(() => undefined);
  const check = (): void => void registration?.update().catch(() => undefined);
  document.addEventListener('visibilitychange', () => document.hidden || check());
  check();
}
