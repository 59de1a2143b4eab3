// npm run test:cpp -- [--seed N] [--count N] [--no-examples]
import { parseArgs } from 'node:util';
import { analyse } from '../../src/engine/advice/analyse.ts';
import { infer } from '../../src/engine/advice/infer/index.ts';
import { toCpp, toLoops } from '../../src/engine/codegen/program.ts';
import type { Request } from '../../src/engine/copy/request.ts';
import { copy } from '../../src/engine/report.ts';
import { randomDocument } from '../../src/engine/testing/documents.ts';
import { Random } from '../../src/engine/testing/random.ts';
import { randomRequest } from '../../src/engine/testing/requests.ts';
import { EXAMPLES } from '../../src/state/examples/index.ts';
import { inParallel } from './compiler.ts';
import { type Case, type Verdicts, isCheckable, programJobs } from './programs.ts';
import { checkReaders } from './readers.ts';

const { values: options } = parseArgs({
  allowNegative: true,
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '160' },
    examples: { type: 'boolean', default: true },
  },
});
const [seed, count] = [Number(options.seed), Number(options.count)];
if (!Number.isInteger(seed) || !Number.isInteger(count) || count < 1)
  throw new Error('--seed and --count take whole numbers.');
const random = new Random(seed);

/** The version that Debian has. */
const library = '3.11.2';

function exported(name: string, given: Request, standalone = false): Case {
  const request = { ...given, library } as const;
  return { name, request, code: toCpp(request), standalone };
}

/** A compile error takes a build of its own, so most of them are passed over. */
function nextRequest(): Request {
  for (;;) {
    const request = { ...randomRequest(random), library } as const;
    if (copy(request).outcome !== 'compile-error' || random.chance(0.25)) return request;
  }
}

function generated(index: number): Case[] {
  const request = nextRequest();
  const cases = [exported(`copy ${index}`, request)];
  const loops = index % 3 === 0 ? toLoops(request) : undefined;
  if (loops) cases.push({ name: `loops ${index}`, request, code: loops });
  const { risks } = index % 4 === 1 ? analyse(request) : { risks: [] };
  if (risks.length > 0)
    cases.push(exported(`witness ${index}`, { ...request, json: random.pick(risks).witness }));
  if (index % 8 === 2) {
    const json = randomDocument(random, 4);
    const { type, ...inferred } = infer(json);
    cases.push(exported(`inferred ${index}`, { json, ...inferred, source: type, target: type }));
  }
  return cases;
}

const examples = options.examples
  ? EXAMPLES.map(({ title, request }) => exported(`example "${title}"`, request, true))
  : [];
const all = [...examples, ...random.times(count, generated).flat()];
const cases = all.filter(isCheckable);
console.log(
  `Seed ${seed}: ${cases.length} programs; ${all.length - cases.length} more have no prediction that a run could check.`,
);

const totals = { passed: 0, failed: 0 };
const verdicts: Verdicts = (name, difference) => {
  totals[difference ? 'failed' : 'passed']++;
  if (difference) console.log(`FAILED ${name}: ${difference}\n`);
};
await inParallel([() => checkReaders(random, 50 * count, verdicts), ...programJobs(cases, verdicts)]);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 ? 1 : 0;
