// Compiles exported programs and compares what they do with what was predicted.
import { OPTIONAL_ADAPTER } from '../../src/engine/codegen/helpers.ts';
import type { Request } from '../../src/engine/copy/request.ts';
import { copy } from '../../src/engine/report.ts';
import { CLANG, type Exit, type Toolchain, build, checkedGcc, run, variantOf } from './compiler.ts';
import { type BuiltLibrary, versionCheck } from './libraries.ts';

export interface Case {
  name: string;
  request: Request & { library: BuiltLibrary };
  code: string;
  /** Built alone and without a precompiled header, exactly as a user would. */
  standalone?: boolean;
}

export type Verdicts = (name: string, difference: string | undefined) => void;

/** Most of a build goes into the library itself, so programs share one. */
const BATCH = 25;

const needsClang = ({ code }: Case) => code.includes('-std=c++23');
const toolchainOf = (each: Case): Toolchain =>
  needsClang(each) ? variantOf(CLANG, each.request.library) : checkedGcc(each.request.library);
const headingOf = ({ code }: Case) => code.slice(0, code.indexOf('#include')).replaceAll('\n//', '');
const predicts = ({ code }: Case, words: string) => code.includes(`// Predicted: ${words}`);

/** Undefined behaviour shows only where a check traps it. */
export function isCheckable(each: Case): boolean {
  const heading = headingOf(each);
  return (
    !heading.includes('Nothing is predicted') &&
    (!heading.includes('Predicted: undefined') || heading.includes('Converting a floating-point'))
  );
}

function difference(each: Case, { status, stdout }: Exit): string | undefined {
  const trapped = typeof status === 'string';
  if (predicts(each, 'undefined') ? trapped : status === 0) return undefined;
  // Clang reads a tuple from the left and g++ from the right, so another of the predicted problems may come first.
  const problems = needsClang(each) ? [...copy(each.request).problems] : [];
  if (problems.some(({ kind, what }) => (trapped ? kind === 'undefined' : `${what}\n` === stdout)))
    return undefined;
  return `exited with ${status} and printed ${stdout.slice(0, 400)}`;
}

function describe({ request, code }: Case, what: string | undefined): string | undefined {
  const predicted = /predicted = (.*)|\/\/ (Predicted: (?:this|undefined).*)/.exec(code);
  return (
    what &&
    `${what.trim()}\n  predicted ${(predicted?.[1] ?? predicted?.[2])?.slice(0, 400)}\n  ${JSON.stringify(request)}`
  );
}

async function checkAlone(each: Case, verdicts: Verdicts): Promise<void> {
  const mustFail = predicts(each, 'this does not compile');
  const linking = /Build with -std=\S+ (-.*?)\. /.exec(headingOf(each))?.[1].split(' ') ?? [];
  const { program, errors } = await build(toolchainOf(each), each.code, {
    standalone: each.standalone,
    flags: mustFail ? ['-fsyntax-only', '-Wfatal-errors'] : linking,
  });
  if (mustFail) verdicts(each.name, describe(each, program && 'compiled'));
  else
    verdicts(
      each.name,
      describe(each, program ? difference(each, await run(program, [])) : `did not compile: ${errors}`),
    );
}

async function checkTogether(cases: Case[], verdicts: Verdicts): Promise<void> {
  const bodies = cases.map(
    ({ code }, index) =>
      `namespace case${index} {\n${code.replace(OPTIONAL_ADAPTER, '').replace(/^#include.*/gm, '')}\n}`,
  );
  const code = [
    versionCheck(cases[0].request.library),
    cases[0].code.includes(OPTIONAL_ADAPTER) ? OPTIONAL_ADAPTER : '',
    ...bodies,
    `int main(int, char** args) { int (*mains[])() = {${cases.map((_, index) => `case${index}::main`).join()}}; return mains[std::stoi(args[1])](); }`,
  ];
  const { program } = await build(toolchainOf(cases[0]), code.join('\n'));
  for (const [index, each] of cases.entries()) {
    if (program) verdicts(each.name, describe(each, difference(each, await run(program, [String(index)]))));
    else await checkAlone(each, verdicts);
  }
}

export function programJobs(cases: Case[], verdicts: Verdicts): (() => Promise<void>)[] {
  const jobs: (() => Promise<void>)[] = [];
  const filling = new Map<string, Case[]>();
  for (const each of cases) {
    if (each.standalone || predicts(each, 'this does not compile')) {
      jobs.push(() => checkAlone(each, verdicts));
      continue;
    }
    const key = `${needsClang(each)} ${each.request.library} ${each.code.includes(OPTIONAL_ADAPTER)}`;
    const open = filling.get(key);
    if (open && open.length < BATCH) open.push(each);
    else {
      const batch = [each];
      filling.set(key, batch);
      jobs.push(() => checkTogether(batch, verdicts));
    }
  }
  return jobs;
}
