import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { EngineClient } from './client.ts';

const terminate = vi.fn<() => void>();

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal(
    'Worker',
    class extends EventTarget {
      terminate = terminate;
    },
  );
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  terminate.mockClear();
});

async function loadedClient() {
  const client = new EngineClient(() => expect.unreachable());
  await client.ask(() => Promise.resolve());
  const work = (milliseconds) =>
    client.ask(() => new Promise((resolve) => setTimeout(resolve, milliseconds, 'done')));
  return { client, work };
}

test('stale work that takes too long is ended', async () => {
  const { client, work } = await loadedClient();
  const stale = work(5000);
  void client.cancelStaleWork();
  await vi.advanceTimersByTimeAsync(1000);
  expect([await stale, terminate.mock.calls.length]).toEqual([undefined, 1]);
});

test('the wait of an earlier keystroke never ends the work of a later one', async () => {
  const { client, work } = await loadedClient();
  void work(10);
  void client.cancelStaleWork();
  await vi.advanceTimersByTimeAsync(11);
  const fresh = client.cancelStaleWork().then(() => work(500));
  await vi.advanceTimersByTimeAsync(1000);
  expect([await fresh, terminate.mock.calls.length]).toEqual(['done', 0]);
});
