// Times the tasks of worker.mjs in Chromium, and measures the memory of its process. Linux only.
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import { build } from 'vite';
import { type TypesRequest, withDefaults } from '../../src/engine/copy/request.ts';
import { WORK } from '../cpp/compiler.ts';
import { serveSite } from '../support/site.ts';
import { watchMemory } from './memory.mjs';

export interface Task {
  task: 'copy' | 'dump' | 'findings' | 'fixes' | 'page';
  types: TypesRequest;
  json: string;
  rounds: number;
  /** The page's worker gets a large input as a file. */
  input?: 'text' | 'file';
}

export interface Measured {
  times: number[];
  /** How far the first round raises the process's resident size, in bytes. */
  rise: number;
  /** The resident size that it reaches. */
  peak: number;
}

let site: Promise<string> | undefined;

/** The package as it is shipped, beside the page's session, which is bundled as the page bundles it. */
async function makeSite(): Promise<string> {
  const folder = mkdtempSync(join(WORK, 'site-'));
  cpSync('dist/engine/index.js', join(folder, 'engine.js'));
  cpSync('e2e/bench/worker.mjs', join(folder, 'worker.js'));
  writeFileSync(join(folder, 'index.html'), '<!doctype html>');
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    oxc: false,
    build: {
      outDir: join(folder, 'session'),
      target: 'es2023',
      modulePreload: false,
      rolldownOptions: {
        input: 'src/worker/session.ts',
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'session.js' },
      },
    },
  });
  return folder;
}

async function renderersOf(browser: Browser): Promise<number[]> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
}

/** A new tab and worker for each task, so that its first round is a cold one. */
export async function inWorker(
  browser: Browser,
  { task, types, json, rounds, input }: Task,
): Promise<Measured> {
  const folder = await (site ??= makeSite());
  writeFileSync(join(folder, 'input.json'), json);
  const server = await serveSite(folder);
  const page = await browser.newPage();
  try {
    await page.goto(server.url);
    const worker = await page.evaluateHandle(() => new Worker('worker.js', { type: 'module' }));
    const ask = (message: object) =>
      worker.evaluate(
        (own, data) =>
          new Promise<number[]>((resolve, reject) => {
            own.addEventListener('message', ({ data: { times, error } }) =>
              error ? reject(error) : resolve(times),
            );
            own.addEventListener('error', () => reject('the worker failed'));
            own.postMessage(data);
          }),
        message,
      );
    await ask({ step: 'prepare', task, settings: withDefaults(types), input });
    // A new tab keeps both cores busy for a moment.
    await page.waitForTimeout(1000);
    const watches = (await renderersOf(browser)).map(watchMemory);
    const first = await ask({ step: 'time', rounds: 1 });
    const [memory] = watches.map((read) => read()).toSorted((a, b) => b.rise - a.rise);
    return { ...memory, times: [...first, ...(await ask({ step: 'time', rounds: rounds - 1 }))] };
  } finally {
    await page.close();
    server.close();
  }
}
