// How time and memory grow with the input. Each size runs in a process of its own, under a heap of 1 GB.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Request } from '../../src/engine/copy/request.ts';
import { LIMITS, formatSize } from '../../src/engine/limits.ts';
import { WORK } from '../cpp/compiler.ts';
import { builtEngine, median, ms, printTable, timesOf } from './measure.ts';
import { AWKWARD, GENERATED, type Workload } from './workloads.ts';

function measure({ types, json }: Workload, scale: number) {
  const [text, path] = [json(scale), join(WORK, 'input.json')];
  writeFileSync(path, text);
  const flags = ['--max-old-space-size=1024', '--expose-gc'];
  const { memory, times } = JSON.parse(
    execFileSync(process.execPath, [...flags, 'e2e/bench/one-size.mjs', JSON.stringify(types), path], {
      encoding: 'utf8',
    }),
  );
  return { size: Buffer.byteLength(text), time: median(times), memory: memory as number };
}

export function benchScale(): void {
  const rows = [...GENERATED, ...AWKWARD].map((workload) => {
    const [small, large] = [measure(workload, 1), measure(workload, 10)];
    const times = (ratio: number) => `${ratio.toFixed(1)}×`;
    return [
      workload.name,
      formatSize(large.size),
      ms(large.time),
      times(large.time / small.time),
      times(large.memory / small.memory),
      `${times(small.memory / small.size)}, ${times(large.memory / large.size)}`,
    ];
  });
  printTable(
    'From a tenth of the size to the whole',
    [
      'workload',
      'whole size',
      'time',
      'growth of time',
      'growth of memory',
      'peak memory over size: tenth, whole',
    ],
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
