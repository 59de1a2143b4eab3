import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { EngineClient, QUICK_MS } from './client.ts';

const terminate = vi.fn<() => void>();

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal(
    'Worker',
    class extends EventTarget {
      terminate = terminate;
      postMessage = () => undefined;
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

test('a worker that has read much C++ is given that long to finish', async () => {
  const { client, work } = await loadedClient();
  const stale = work(900);
  void client.cancelStaleWork(1000);
  await vi.advanceTimersByTimeAsync(2000);
  expect([await stale, terminate.mock.calls.length]).toEqual(['done', 0]);
});

test('a slow call is told of by its name until it is stopped, and a quick one never', async () => {
  const told: (string | undefined)[] = [];
  const client = new EngineClient(
    () => expect.unreachable(),
    (task) => told.push(task?.name),
  );
  const answer = client.ask((session) => session.format('[]'));
  await vi.advanceTimersByTimeAsync(QUICK_MS - 1);
  expect(told).toEqual([]);
  await vi.advanceTimersByTimeAsync(100);
  client.stop();
  expect([await answer, told]).toEqual([undefined, ['format', undefined]]);
});

test('a new worker is brought to where the last one was before it is asked anything', async () => {
  const { client } = await loadedClient();
  const steps: string[] = [];
  const recover = () => new Promise((resolve) => setTimeout(resolve, 50)).then(() => steps.push('recovered'));
  client.recovery = { files: {}, question: recover };
  client.stop();
  void client.ask(() => Promise.resolve(steps.push('asked')));
  await vi.advanceTimersByTimeAsync(100);
  expect(steps).toEqual(['recovered', 'asked']);
});
