import { wrap } from 'comlink';
import { PartKeeper } from './part-keeper.ts';

/** The page's own thread does the work if the worker cannot be loaded. */
export function connectPartKeeper(): Promise<PartKeeper> {
  const worker = new Worker(new URL('./storage.ts', import.meta.url), { type: 'module' });
  return new Promise((resolve) => {
    worker.addEventListener('message', () => resolve(wrap(worker) as unknown as PartKeeper), { once: true });
    worker.addEventListener('error', () => resolve(new PartKeeper()));
  });
}
