// npm run test:cpp: compares the engine with real compilers. docs/development.md lists the options.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { Random } from '../../src/engine/testing/random.ts';
import { randomBody, shrinkBody } from './bodies/index.ts';
import { inParallel } from './compiler.ts';
import { BUILT_LIBRARIES } from './libraries.ts';
import { type Verdicts, isCheckable, programJobs } from './programs.ts';
import { quicktypeHeaders } from './quicktype/index.ts';
import { checkReaders } from './readers.ts';
import { exampleCases, randomCases } from './requests.ts';
import { Tally } from './tally.ts';
import type { Dialect } from './trials.ts';

const { values: options } = parseArgs({
  allowNegative: true,
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '40' },
    bodies: { type: 'string', default: '80' },
    quicktype: { type: 'string', default: '12' },
    jobs: { type: 'string', default: String(availableParallelism()) },
    examples: { type: 'boolean', default: true },
    alone: { type: 'boolean', default: false },
    shrink: { type: 'boolean', default: false },
  },
});

function wholeNumber(name: 'seed' | 'count' | 'bodies' | 'quicktype' | 'jobs', least = 0): number {
  if (/^\d+$/.test(options[name]) && Number(options[name]) >= least) return Number(options[name]);
  console.error(`--${name} takes a whole number from ${least} up, not "${options[name]}".`);
  process.exit(2);
}

const [seed, count, cores] = [wholeNumber('seed'), wholeNumber('count'), wholeNumber('jobs', 1)];

/** How many trials share a program. */
const BATCH = { bodies: 40, quicktype: 12 };
const DIALECTS: Dialect[] = [
  { library: '3.12.0', tree: 'json' },
  { library: '3.11.2', tree: 'ordered_json' },
  { library: '3.12.0', tree: 'ordered_json' },
  { library: '3.11.2', tree: 'json' },
];

/** Each batch has choices of its own, so that a case stays the same whatever the other options are. */
function batches(kind: keyof typeof BATCH): { names: string[]; random: Random }[] {
  const [total, size] = [wholeNumber(kind), BATCH[kind]];
  const seeds = new Random(seed);
  return seeds.times(Math.ceil(total / size), (batch) => ({
    names: Array.from(
      { length: Math.min(size, total - batch * size) },
      (_, at) => `${kind} ${batch * size + at}`,
    ),
    random: new Random(seeds.below(2 ** 32)),
  }));
}

const totals = { passed: 0, failed: 0 };
const verdicts: Verdicts = (name, difference) => {
  totals[difference ? 'failed' : 'passed']++;
  if (difference) console.log(`FAILED ${name}: ${difference}\n`);
};

const bodies = new Tally('Random bodies', verdicts, options.shrink ? shrinkBody : undefined);
const bodyJobs = batches('bodies').map(({ names, random }, batch) => () => {
  const dialect = DIALECTS[batch % DIALECTS.length];
  return bodies.check(
    names.map((name) => randomBody(random, name, dialect)),
    dialect,
  );
});

const quicktype = new Tally('quicktype', verdicts);
const quicktypeJobs = batches('quicktype').map(({ names, random }, batch) => async () => {
  const library = BUILT_LIBRARIES[batch % BUILT_LIBRARIES.length];
  await quicktype.check(await quicktypeHeaders(random, names), { library, tree: 'json' });
});

const readerJobs = (count > 0 ? BUILT_LIBRARIES : []).map(
  (library) => () => checkReaders(new Random(seed), 100 * count, library, verdicts),
);

const random = new Random(seed);
const all = [
  ...(options.examples ? exampleCases(options.alone) : []),
  ...random.times(count, (index) => randomCases(random, index)).flat(),
];
const cases = all.filter(isCheckable);
console.log(
  `Seed ${seed}: ${cases.length} exported programs; ${all.length - cases.length} more have no prediction that a run could check.`,
);

await inParallel([...bodyJobs, ...quicktypeJobs, ...programJobs(cases, verdicts), ...readerJobs], cores);
bodies.finish();
quicktype.finish();
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
