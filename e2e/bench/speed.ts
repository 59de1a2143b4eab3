// The engine beside the real library.
import type { Browser } from '@playwright/test';
import { includesFor } from '../../src/engine/codegen/headers.ts';
import { formatCount, formatSize } from '../../src/engine/limits.ts';
import { build, run } from '../cpp/compiler.ts';
import { type Task, inWorker } from './in-worker.ts';
import { ROUNDS, builtEngine, median, ms, printTable, timesOf } from './measure.ts';
import type { Workload } from './workloads.ts';

/** Builds a program that does `setUp` once with the text in `input`, and times `work`. */
async function nativeTimes(
  declarations: string,
  setUp: string,
  work: string,
  json: string,
): Promise<number[]> {
  const code = `${declarations}
int main() {
  const std::string input(std::istreambuf_iterator<char>(std::cin), {});
  ${setUp}
  for (int round = 0; round < ${ROUNDS}; round++) {
    const auto start = std::chrono::steady_clock::now();
    {
      ${work}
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

/** The library's four steps, and freeing what they made, as the engine's times include collecting its garbage. */
function nativeCopyTimes({ types }: Workload, json: string): Promise<number[]> {
  const steps = `const auto parsed = nlohmann::json::parse(input);
      const auto from = parsed.get<${types.source}>();
      const auto tree = nlohmann::json(from);
      const auto to = tree.get<${types.target}>();`;
  return nativeTimes(types.declarations ?? '', '', steps, json);
}

const against = (base: number[], times: number[]) =>
  `${ms(median(times))} (${(median(times) / median(base)).toFixed(2)})`;

function timerFor(browser: Browser, types: Workload['types'], json: string) {
  return async (task: Task['task']) => (await inWorker(browser, { task, types, json, rounds: ROUNDS })).times;
}

export async function benchSpeed(browser: Browser, workloads: Workload[]): Promise<void> {
  const engine = await builtEngine();
  const rows: string[][] = [];
  for (const workload of workloads) {
    const request = { ...workload.types, json: workload.json(1) };
    const time = timerFor(browser, workload.types, request.json);
    const native = await nativeCopyTimes(workload, request.json);
    const [inPage, copying] = [await time('page'), await time('copy')];
    rows.push([
      workload.name,
      formatSize(Buffer.byteLength(request.json)),
      formatCount(engine.copy(request).findings.length),
      ms(median(native)),
      against(native, inPage),
      against(native, copying),
      against(
        native,
        timesOf(() => engine.copy(request), ROUNDS),
      ),
      ms(median(timesOf(() => JSON.parse(request.json), ROUNDS))),
      `${ms(copying[0])}, ${ms(native[0])}`,
    ]);
  }
  const head = [
    'workload',
    'size',
    'findings',
    'native',
    "the page's worker",
    'copy() in Chromium',
    'copy() in Node',
    'JSON.parse',
    'first call: Chromium, native',
  ];
  printTable(`Medians of ${ROUNDS} calls, with the ratio to native`, head, rows);
}

/** dump() of each workload's data, once it is parsed. */
export async function benchDump(browser: Browser, workloads: Workload[]): Promise<void> {
  const rows: string[][] = [];
  for (const workload of workloads) {
    const json = workload.json(1);
    const parsing = 'const auto parsed = nlohmann::json::parse(input);';
    const native = await nativeTimes('', parsing, 'const auto to = parsed.dump();', json);
    const times = await timerFor(browser, { source: 'json', target: 'json' }, json)('dump');
    rows.push([
      workload.name,
      ms(median(native)),
      against(native, times),
      `${ms(times[0])}, ${ms(native[0])}`,
    ]);
  }
  const head = ['data', 'native', 'Chromium', 'first call: Chromium, native'];
  printTable(`dump(): medians of ${ROUNDS} calls, with the ratio to native`, head, rows);
}

export async function benchFindings(browser: Browser, workload: Workload): Promise<void> {
  const time = timerFor(browser, workload.types, workload.json(1));
  const copying = await time('copy');
  const row = (name: string, times: number[]) => [name, against(copying, times), ms(times[0])];
  printTable(
    `${workload.name} in Chromium: medians of ${ROUNDS} calls, with the ratio to one copy`,
    ['work', 'time', 'first call'],
    [
      row('copy()', copying),
      row('every field of every finding', await time('findings')),
      row('fixes(), with its own copy', await time('fixes')),
    ],
  );
}
