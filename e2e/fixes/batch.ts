// Many headers in one program, each in a namespace and each run in a process of its own.
import { GUARDED_ADAPTER } from '../../src/engine/advice/infer/headers.ts';
import { type Toolchain, build, run } from '../cpp/compiler.ts';
import { type BuiltLibrary, libraryFlags, versionCheck } from '../cpp/libraries.ts';

export interface Case {
  header: string;
  json: string;
  source: string;
  target: string;
  /** A statement to run before the copy. */
  first?: string;
  /** The target's dump(), or the what(). */
  expected: string;
}

const HEADERS =
  'algorithm array cstdint map optional set stdexcept string tuple utility vector nlohmann/json.hpp';

/** Narrowing is an error in C++, though g++ only warns of some. */
const strictGcc = (library: BuiltLibrary): Toolchain => ({
  command: 'g++',
  flags: ['-std=c++20', '-Werror=narrowing', '-D_GLIBCXX_ASSERTIONS', ...libraryFlags(library)],
});

function copying({ json, source, target, first = '' }: Case): string {
  return `inline std::string copied() {
  ${first}
  const auto from = nlohmann::json::parse(R"data(${json})data").get<${source}>();
  return nlohmann::json(nlohmann::json(from).get<${target}>()).dump();
}`;
}

function mainFor(functions: string[], library: BuiltLibrary): string {
  return `#include <iostream>
${versionCheck(library)}
int main(int, char** arguments) {
  std::string (*const cases[])() = {${functions.join(', ')}};
  try {
    std::cout << cases[std::stoi(arguments[1])]();
  } catch (const nlohmann::json::exception& error) {
    std::cout << error.what();
  }
}
`;
}

async function check(code: string, cases: Case[], library: BuiltLibrary): Promise<string[]> {
  const { program, errors } = await build(strictGcc(library), code, { standalone: true });
  const story = ({ header, json }: Case): string => `${header}\n${json}`;
  if (!program) {
    const blamed = cases[Number(/case(\d+)/.exec(errors ?? '')?.[1])];
    return [`With ${library}, this does not compile: ${errors}\n${blamed ? story(blamed) : ''}`];
  }
  const faults: string[] = [];
  for (const [index, each] of cases.entries()) {
    const { status, stdout } = await run(program, [String(index)]);
    if (status !== 0 || stdout !== each.expected)
      faults.push(
        `With ${library}, expected ${each.expected}\nand got ${stdout} (exit ${status}):\n${story(each)}`,
      );
  }
  return faults;
}

export function faultsOf(cases: Case[], library: BuiltLibrary): Promise<string[]> {
  // What a header includes, and its adapter, stand first. Their guards then keep them out of its namespace.
  const code = [
    ...HEADERS.split(' ').map((header) => `#include <${header}>`),
    GUARDED_ADAPTER,
    ...cases.map(
      (each, index) =>
        `#line 1 "case${index}"\nnamespace case${index} {\n${each.header.replace('#pragma once', '')}\n${copying(each)}\n}`,
    ),
    mainFor(
      cases.map((_, index) => `case${index}::copied`),
      library,
    ),
  ];
  return check(code.join('\n'), cases, library);
}

/** With nothing before the header. */
export function faultsAlone(each: Case, library: BuiltLibrary): Promise<string[]> {
  return check(
    [`#line 1 "case0"`, each.header, copying(each), mainFor(['copied'], library)].join('\n'),
    [each],
    library,
  );
}
