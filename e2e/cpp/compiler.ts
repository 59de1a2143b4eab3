// Builds and runs C++ against the real nlohmann/json.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { includesFor } from '../../src/engine/codegen/headers.ts';
import { type BuiltLibrary, libraryFlags } from './libraries.ts';

export const WORK = mkdtempSync(join(tmpdir(), 'ultimate-copy-cpp-'));
process.on('exit', () => rmSync(WORK, { recursive: true, force: true }));

export interface Toolchain {
  command: string;
  flags: string[];
  /** The flags that use its precompiled header, once that is made. */
  precompiled?: Promise<string[]>;
}

/** A float that does not fit its integer type stops the program, so that `undefined` can be checked too. */
const COMMON = ['-w', '-fsanitize=float-cast-overflow', '-fsanitize-undefined-trap-on-error'];
export const GCC: Toolchain = { command: 'g++', flags: ['-std=c++20', ...COMMON] };
/** g++ 12 has no std::ranges::to. */
export const CLANG: Toolchain = { command: 'clang++-19', flags: ['-std=c++23', '-stdlib=libc++', ...COMMON] };

const variants = new Map<string, Toolchain>();

/** The same compiler with another version of the library, or more flags. Equal ones share a precompiled header. */
export function variantOf(
  { command, flags }: Toolchain,
  library: BuiltLibrary,
  more: string[] = [],
): Toolchain {
  const variant = { command, flags: [...flags, ...libraryFlags(library), ...more] };
  const key = JSON.stringify(variant);
  if (!variants.has(key)) variants.set(key, variant);
  return variants.get(key) as Toolchain;
}

/** Undefined behaviour that the engine overlooks should stop the program, and not pass by luck. */
const TRAPS = ['-fsanitize=signed-integer-overflow,integer-divide-by-zero,shift', '-D_GLIBCXX_ASSERTIONS'];

export const checkedGcc = (library: BuiltLibrary): Toolchain => variantOf(GCC, library, TRAPS);

export interface Exit {
  status: number | string;
  stdout: string;
  stderr: string;
}

export function run(command: string, args: string[], input = ''): Promise<Exit> {
  return new Promise((resolve) => {
    const child = execFile(
      command,
      args,
      { maxBuffer: 1 << 28, timeout: 600_000 },
      (error, stdout, stderr) => {
        resolve({ status: error ? (error.signal ?? error.code ?? 1) : 0, stdout, stderr });
      },
    );
    child.stdin?.on('error', () => undefined).end(input);
  });
}

let files = 0;

function save(text: string, extension: string): string {
  const path = join(WORK, `${files++}.${extension}`);
  writeFileSync(path, text);
  return path;
}

async function precompile({ command, flags }: Toolchain): Promise<string[]> {
  const words =
    'std::sort std::distance array byte same_as deque filesystem forward_list greater list map optional pair ranges set tuple unordered_map unordered_set valarray variant vector stringstream std::setw std::accumulate std::from_chars std::chrono assert floor regex bitset';
  const header = save(includesFor(words), 'hpp');
  const output = `${header}.${command === 'g++' ? 'gch' : 'pch'}`;
  const { status, stderr } = await run(command, [...flags, '-x', 'c++-header', header, '-o', output]);
  if (status !== 0)
    throw new Error(
      `${command} cannot compile nlohmann/json (${status}); see docs/development.md for the packages.\n${stderr}`,
    );
  return command === 'g++' ? ['-include', header] : ['-include-pch', output];
}

export interface BuildOptions {
  /** With nothing but its own includes. */
  standalone?: boolean;
  flags?: string[];
}

/** The path of the program, or the compiler's first errors. */
export async function build(
  toolchain: Toolchain,
  code: string,
  { standalone, flags = [] }: BuildOptions = {},
) {
  const precompiled = standalone ? [] : await (toolchain.precompiled ??= precompile(toolchain));
  const source = save(code, 'cpp');
  const { status, stderr } = await run(toolchain.command, [
    ...toolchain.flags,
    ...precompiled,
    ...flags,
    source,
    '-o',
    `${source}.out`,
  ]);
  if (status === 0) return { program: `${source}.out` };
  if (status !== 1) throw new Error(`${toolchain.command} did not run to its end (${status}).\n${stderr}`);
  return {
    errors: stderr
      .split('\n')
      .filter((line) => /error/.test(line))
      .slice(0, 2)
      .join('\n')
      .slice(0, 700),
    stderr,
  };
}

/** Works through the jobs on every core, or on fewer. */
export async function inParallel(
  jobs: (() => Promise<void>)[],
  cores = availableParallelism(),
): Promise<void> {
  const queue = jobs.values();
  const worker = async () => {
    for (const job of queue) await job();
  };
  await Promise.all(Array.from({ length: cores }, worker));
}
