// Headers with several inputs each: many are built into one program, and what it does is compared with copy().
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { TypesRequest } from '../../src/engine/copy/request.ts';
import { type Report, copy } from '../../src/engine/report.ts';
import { WORK, build, checkedGcc, run } from './compiler.ts';
import { type BuiltLibrary, versionCheck } from './libraries.ts';

export interface Trial {
  name: string;
  /** Declarations that other trials may have too, to the letter. A program holds each once. */
  shared: string[];
  /** Declarations in a namespace that no other trial has. */
  own: string;
  files?: Record<string, string>;
  source: string;
  target: string;
  /** The statements of a `code` step. */
  step?: string;
  inputs: string[];
}

export interface Dialect {
  library: BuiltLibrary;
  tree: 'json' | 'ordered_json';
}

export interface Answer {
  outcome: string;
  message: string;
  tree: string;
  target: string;
}

export function requestOf(
  { shared, own, files, source, target, step }: Trial,
  dialect: Dialect,
): TypesRequest {
  const declarations = [...shared, own].join('\n');
  return { ...dialect, declarations, files, source, target, steps: step ? [{ op: 'code', code: step }] : [] };
}

/** Ill-formed UTF-8 is replaced in other ways by C++ and by JavaScript. */
const readable = (text: string): string => text.replace(/\ufffd+/g, '\ufffd');

export function predicted(request: TypesRequest, json: string): Answer & Pick<Report, 'error'> {
  let report: Report;
  try {
    report = copy({ ...request, json });
  } catch (error) {
    return {
      outcome: 'an exception in the engine',
      message: String((error as Error).stack),
      tree: '',
      target: '',
    };
  }
  const dump = (view: 'tree' | 'target'): string => {
    try {
      return report.dump(view);
    } catch {
      // Text that is not UTF-8, which the outcome must then say too.
      return '';
    }
  };
  const { outcome, error } = report;
  const message = readable(error?.message ?? '').replace(
    /^an exception of type .*, which is no std::exception$/,
    'other',
  );
  return { outcome, error, message, tree: dump('tree'), target: dump('target') };
}

/** Each input runs in a process of its own, and answers with one line: four texts in hexadecimal. */
const DRIVER = `
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
namespace driver {
std::string tree, target;
template <class From, class To>
void attempt(const Json& parsed, void (*step)(Json&)) {
  const auto from = parsed.get<From>();
  auto j = Json(from);
  tree = j.dump();
  step(j);
  target = Json(j.get<To>()).dump();
}
int serve(const std::vector<void (*)(const Json&)>& trials) {
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
  std::size_t index;
  for (std::string input; std::cin >> index && std::getline(std::cin, input);) {
    if (fork() == 0) {
      alarm(60);
      std::string outcome = "throws", message;
      try { trials.at(index)(Json::parse(input)); outcome = "ok"; }
      catch (const std::exception& error) { message = error.what(); }
      catch (...) { message = "other"; }
      for (const auto& text : {outcome, message, tree, target}) {
        for (unsigned char byte : text) std::printf("%02x", byte);
        std::printf(",");
      }
      std::fflush(stdout);
      _exit(0);
    }
    wait(nullptr);
    std::cout << std::endl;
  }
  return 0;
}
}`;

function save(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function answerOf(line: string): Answer {
  if (!line) return { outcome: 'undefined', message: 'The program was stopped.', tree: '', target: '' };
  const [outcome, message, tree, target] = line
    .split(',')
    .map((digits) => Buffer.from(digits, 'hex').toString());
  return { outcome, message: readable(message), tree, target };
}

let folders = 0;

/** Returns the path of its main file. */
function saveTrial({ own, files = {}, source, target, step = '' }: Trial): { path: string; entry: string } {
  const entry = `trial_${folders++}`;
  const path = join(WORK, entry, 'trial.inc');
  const wrapper = `void ${entry}(const driver::Json& parsed) {
  using json = driver::Json;
  driver::attempt<${source}, ${target}>(parsed, [](json& j) {\n${step}\n});\n}`;
  for (const [name, text] of Object.entries(files)) save(join(WORK, entry, name), text);
  save(path, `${own}\n${wrapper}\n`);
  return { path, entry };
}

/** For each trial, what g++'s program does with each input; or the first error, if it does not compile. */
export async function compiled(trials: Trial[], dialect: Dialect): Promise<(Answer[] | string)[]> {
  const results: (Answer[] | string)[] = [];
  const shims = join(WORK, 'shims');
  save(join(shims, 'json.hpp'), '#include <nlohmann/json.hpp>\n');
  let left = trials.map((trial, index) => ({ trial, index, ...saveTrial(trial) }));
  while (left.length > 0) {
    const code = [
      versionCheck(dialect.library),
      `namespace driver { using Json = nlohmann::${dialect.tree}; }`,
      DRIVER,
      ...new Set(left.flatMap(({ trial }) => trial.shared)),
      ...left.map(({ path }) => `#include "${path}"`),
      `int main() { return driver::serve({${left.map(({ entry }) => entry).join()}}); }`,
    ].join('\n');
    const toolchain = checkedGcc(dialect.library);
    const { program, errors, stderr = '' } = await build(toolchain, code, { flags: ['-I', shims] });
    if (program) {
      const lines = left.flatMap(({ trial }, at) => trial.inputs.map((input) => `${at} ${input}\n`));
      const answers = (await run(program, [], lines.join(''))).stdout.split('\n').map(answerOf);
      if (answers.length !== lines.length + 1)
        throw new Error('A program of trials did not answer every input.');
      for (const { trial, index } of left) results[index] = answers.splice(0, trial.inputs.length);
      break;
    }
    for (const { index, entry } of left) {
      const blame = new RegExp(
        `/${entry}/[^:\\n]*:\\d+:\\d+: (error: .*|  required from here[^]*?error: .*)`,
      ).exec(stderr);
      if (blame) results[index] = blame[0].replace(/\n[^]*\n/, '\n');
    }
    const rest = left.filter(({ index }) => !results[index]);
    if (rest.length === left.length) throw new Error(`A program of trials does not compile.\n${errors}`);
    left = rest;
  }
  return results;
}
