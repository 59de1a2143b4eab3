// The engine beside the real library.
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import { includesFor } from '../../src/engine/codegen/headers.ts';
import type { Request } from '../../src/engine/copy/request.ts';
import { formatCount, formatSize } from '../../src/engine/limits.ts';
import { WORK, build, run } from '../cpp/compiler.ts';
import { serveSite } from '../support/site.ts';
import { ROUNDS, builtEngine, median, ms, printTable, timesOf } from './measure.ts';
import type { Workload } from './workloads.ts';

/** The library's four steps, and freeing what they made, as the engine's times include collecting its garbage. */
async function nativeTimes({ types }: Workload, json: string): Promise<number[]> {
  const code = `${types.declarations ?? ''}
int main() {
  const std::string input(std::istreambuf_iterator<char>(std::cin), {});
  for (int round = 0; round < ${ROUNDS}; round++) {
    const auto start = std::chrono::steady_clock::now();
    {
      const auto parsed = nlohmann::json::parse(input);
      const auto from = parsed.get<${types.source}>();
      const auto tree = nlohmann::json(from);
      const auto to = tree.get<${types.target}>();
      asm volatile("" : : "g"(&to) : "memory");
    }
    std::cout << std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count() << ' ';
  }
}`;
  const { program, errors } = await build(
    { command: 'g++', flags: ['-std=c++20', '-O2'] },
    `#include <chrono>\n${includesFor(code)}\n${code}`,
    { standalone: true },
  );
  if (!program) throw new Error(errors);
  return (await run(program, [], json)).stdout.trim().split(' ').map(Number);
}

const WORKER = `import { copy } from './engine.js';
onmessage = ({ data: request }) => {
  postMessage(Array.from({ length: ${ROUNDS} }, () => {
    const start = performance.now();
    if (copy(request).outcome !== 'ok') throw new Error('the copy failed');
    return performance.now() - start;
  }));
};`;

/** A new worker for each workload, so that its first time is a cold one. */
async function workerTimes(browser: Browser, request: Request): Promise<number[]> {
  const folder = mkdtempSync(join(WORK, 'site-'));
  cpSync('dist/engine/index.js', join(folder, 'engine.js'));
  writeFileSync(join(folder, 'worker.js'), WORKER);
  writeFileSync(join(folder, 'index.html'), '<!doctype html>');
  const site = await serveSite(folder);
  const page = await browser.newPage();
  await page.goto(site.url);
  // A new tab keeps both cores busy for a moment.
  await page.waitForTimeout(1000);
  const times = await page.evaluate(
    (message) =>
      new Promise<number[]>((resolve, reject) => {
        const worker = new Worker('worker.js', { type: 'module' });
        worker.addEventListener('message', ({ data }) => resolve(data));
        worker.addEventListener('error', reject);
        worker.postMessage(message);
      }),
    request,
  );
  await page.close();
  site.close();
  return times;
}

export async function benchSpeed(browser: Browser, workloads: Workload[]): Promise<void> {
  const engine = await builtEngine();
  const rows: string[][] = [];
  for (const workload of workloads) {
    const request = { ...workload.types, json: workload.json(1) };
    const natively = await nativeTimes(workload, request.json);
    const native = median(natively);
    const withRatio = (time: number) => `${ms(time)} (${(time / native).toFixed(2)})`;
    const inNode = median(timesOf(() => engine.copy(request), ROUNDS));
    const floor = median(timesOf(() => JSON.parse(request.json), ROUNDS));
    const inWorker = await workerTimes(browser, request);
    const [size, findings] = [
      formatSize(Buffer.byteLength(request.json)),
      formatCount(engine.copy(request).findings.length),
    ];
    rows.push([
      workload.name,
      size,
      findings,
      ms(native),
      withRatio(median(inWorker)),
      withRatio(inNode),
      ms(floor),
      `${ms(inWorker[0])}, ${ms(natively[0])}`,
    ]);
  }
  const head = [
    'workload',
    'size',
    'findings',
    'native',
    'Chromium worker',
    'Node',
    'JSON.parse',
    'first call: worker, native',
  ];
  printTable(`Medians of ${ROUNDS} calls, with the ratio to native`, head, rows);
}
