// Builds and runs with g++ what the advice writes: mended declarations, and inferred headers.
// Arguments: how many cases of each, and a seed.
import { type Fix, fixes, makeLossless } from '../../src/engine/advice/fixes/index.ts';
import { headerOf, infer } from '../../src/engine/advice/infer/index.ts';
import { randomStructRequest } from '../../src/engine/advice/testing/structs.ts';
import { copy } from '../../src/engine/report.ts';
import { randomDocument } from '../../src/engine/testing/documents.ts';
import { Random } from '../../src/engine/testing/random.ts';
import { inParallel } from '../cpp/compiler.ts';
import { BUILT_LIBRARIES, type BuiltLibrary } from '../cpp/libraries.ts';
import { type Case, faultsAlone, faultsOf } from './batch.ts';

const [count = 30, seed = 1] = process.argv.slice(2).map(Number);
const PER_PROGRAM = 60;

/** Has a null, an absent key, a map, a tree and keys that are no names. */
const VARIED = `[{"id": 4294967296, "note": null, "labels": {"app": "a"}, "+1": 2, "children": [{"id": 1, "children": []}]},
  {"id": 2, "note": "b", "pairs": [["a", 1], ["b", 2]]}]`;

/** One fix alone, or all of them together. Undefined if there is none, or if C++ then has no result to compare. */
function mendedCase(random: Random, library: BuiltLibrary): Case | undefined {
  const request = { ...randomStructRequest(random), library };
  const editsHeader = (changes: Fix['changes']): boolean => 'declarations' in changes || 'files' in changes;
  const changes = random.chance(0.3)
    ? fixes(request)
        .map((fix) => fix.changes)
        .find(editsHeader)
    : makeLossless(request).changes;
  if (!changes || !editsHeader(changes)) return undefined;
  const mended = { ...request, ...changes };
  const { outcome, error, dump } = copy(mended);
  if (outcome === 'undefined') return undefined;
  return {
    ...mended,
    header: mended.files?.['s.hpp'] ?? mended.declarations ?? '',
    first: 'exercise();',
    expected: error?.message ?? dump('target'),
  };
}

/** The model must find no loss, and the library must agree with the model. */
function inferredCase(json: string, library: BuiltLibrary, narrowest: boolean): Case {
  const inferred = infer(json, { narrowest });
  const { type } = inferred;
  const header = headerOf(inferred);
  const report = copy({ json, library, declarations: header, source: type, target: type });
  const losses = [...report.findings].filter(({ stage, isLoss }) => isLoss && stage !== 'parse');
  const expected =
    losses.length > 0 ? `no loss, though the model finds ${losses[0].reason}` : report.dump('target');
  return { json, source: type, target: type, header, expected };
}

function casesFor(library: BuiltLibrary, random: Random): Case[] {
  const cases: Case[] = [];
  for (let tries = 0; cases.length < count; tries++) {
    if (tries > 10 * count) throw new Error('Hardly any struct was offered a fix.');
    const found = mendedCase(random, library);
    if (found) cases.push(found);
  }
  while (cases.length < 1.5 * count) {
    const found = inferredCase(randomDocument(random, 3), library, random.chance(0.3));
    if (/^struct (?!adl_)/m.test(found.header)) cases.push(found);
  }
  return cases;
}

const faults: string[] = [];
const jobs: (() => Promise<void>)[] = [];
let total = 0;
for (const [index, library] of BUILT_LIBRARIES.entries()) {
  const cases = casesFor(library, new Random(2 * seed + index));
  total += cases.length + 1;
  for (let start = 0; start < cases.length; start += PER_PROGRAM)
    jobs.push(
      async () => void faults.push(...(await faultsOf(cases.slice(start, start + PER_PROGRAM), library))),
    );
  jobs.push(
    async () => void faults.push(...(await faultsAlone(inferredCase(VARIED, library, false), library))),
  );
}
await inParallel(jobs);
for (const fault of faults) console.error(`${fault}\n`);
console.log(`${total} mended and inferred headers built and run, ${faults.length} faults.`);
process.exitCode = faults.length > 0 ? 1 : 0;
