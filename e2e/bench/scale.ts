// How time and memory grow with the input. Each size runs in a process of its own; in Node, under a heap of 1 GB.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import type { Request, TypesRequest } from '../../src/engine/copy/request.ts';
import { LIMITS, formatSize } from '../../src/engine/limits.ts';
import { WORK } from '../cpp/compiler.ts';
import { type Measured, inWorker } from './in-worker.ts';
import { builtEngine, median, ms, printTable, timesOf } from './measure.ts';
import type { Workload } from './workloads.ts';

const SCALE_ROUNDS = 9;

function inNode(types: TypesRequest, json: string, rounds: number): Measured {
  const path = join(WORK, 'input.json');
  writeFileSync(path, json);
  const flags = ['--max-old-space-size=1024', '--expose-gc'];
  const args = [...flags, 'e2e/bench/one-size.mjs', JSON.stringify(types), path, String(rounds)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

const times = (ratio: number) => `${ratio.toFixed(1)}×`;

function growth([small, large]: Measured[]): string[] {
  const time = median(large.times);
  return [ms(time), times(time / median(small.times)), times(large.rise / small.rise)];
}

export async function benchScale(browser: Browser, workloads: Workload[]): Promise<void> {
  const rows: string[][] = [];
  for (const workload of workloads) {
    const { name, types } = workload;
    const texts = [workload.json(1), workload.json(10)];
    const size = Buffer.byteLength(texts[1]);
    const inChromium: Measured[] = [];
    for (const json of texts)
      inChromium.push(await inWorker(browser, { task: 'copy', types, json, rounds: SCALE_ROUNDS }));
    rows.push([
      name,
      formatSize(size),
      times(inChromium[1].rise / size),
      ...growth(inChromium),
      ...growth(texts.map((json) => inNode(types, json, SCALE_ROUNDS))),
    ]);
  }
  const columns = ['Chromium', 'Node'].flatMap((where) => [
    `${where}: time`,
    'its growth',
    'growth of memory',
  ]);
  printTable(
    'copy(), from a tenth of the size to the whole',
    ['workload', 'whole size', 'memory over size', ...columns],
    rows,
  );
}

const DIGIT_TYPES = [
  ['json', 'json'],
  ['vector<int>', 'vector<int>'],
  ['vector<int>', 'vector<double>'],
  ['vector<double>', 'vector<uint8_t>'],
];

/** The most values that an input can hold. */
export async function benchDigits(browser: Browser): Promise<void> {
  const json = `[${'1,2,3,4,5,6,7,8,9,0,'.repeat(LIMITS.inputBytes / 20).slice(0, -3)}]`;
  const cells = ({ times: [time], peak }: Measured) => [ms(time), formatSize(peak)];
  const rows: string[][] = [];
  for (const [source, target] of DIGIT_TYPES) {
    const types = { source, target };
    const inPage = await inWorker(browser, { task: 'page', types, json, rounds: 1, input: 'file' });
    rows.push([`\`${source}\` to \`${target}\``, ...cells(inPage), ...cells(inNode(types, json, 1))]);
  }
  printTable(
    `${formatSize(json.length)} of one-digit numbers: a first run, and the peak size of the whole process`,
    ['types', "the page's worker", 'memory', 'copy() in Node', 'memory'],
    rows,
  );
}

export async function benchLimits(): Promise<void> {
  const { copy } = await builtEngine();
  const doubling = Array.from(
    { length: 40 },
    (_, index) => `using T${index + 1} = std::pair<T${index}, T${index}>;`,
  ).join('');
  const cases: Record<string, Partial<Request>> = {
    'input size': { json: new Uint8Array(LIMITS.inputBytes + 1) },
    'nesting of data': { json: '['.repeat(1e6) },
    'made-up values': { steps: [{ op: 'set', pointer: '/4000000000', json: '1' }] },
    'size of declarations': { declarations: ' '.repeat(LIMITS.declarationBytes + 1) },
    'nesting of types': { source: `${'vector<'.repeat(1e4)}int${'>'.repeat(1e4)}` },
    'parts of a type': { source: 'T40', declarations: `using T0 = int;${doubling}` },
  };
  const rows = Object.entries(cases).map(([name, fields]) => {
    let outcome = '';
    const [time] = timesOf(
      () => ({ outcome } = copy({ json: '[]', source: 'json', target: 'json', ...fields })),
      1,
    );
    return [name, outcome, ms(time)];
  });
  printTable('Past each limit', ['limit', 'outcome', 'time'], rows);
}
