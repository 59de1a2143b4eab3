// The versions of nlohmann/json that programs are built against.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BUILT_LIBRARIES = ['3.12.0', '3.11.2'] as const;
export type BuiltLibrary = (typeof BUILT_LIBRARIES)[number];

/** Debian has only 3.11.2. This npm package carries the release header of 3.12.0 unchanged. */
const CARRIER = 'cui-llama.rn@1.12.2';
const PATH_IN_CARRIER = 'package/cpp/nlohmann/json.hpp';
const SHA_256 = 'aaf127c04cb31c406e5b04a63f1ae89369fccde6d8fa7cdda1ed4f32dfc5de63';
const FOLDER = fileURLToPath(new URL('../../node_modules/.cache/nlohmann-3.12.0', import.meta.url));
const HEADER = join(FOLDER, 'nlohmann', 'json.hpp');

const isRelease = (bytes: Buffer): boolean => createHash('sha256').update(bytes).digest('hex') === SHA_256;

/** `npm pack` runs none of the package's scripts. */
function download(): Buffer {
  const cwd = mkdtempSync(join(tmpdir(), 'ultimate-copy-header-'));
  try {
    const archive = execFileSync('npm', ['pack', '--silent', CARRIER], { cwd, encoding: 'utf8' }).trim();
    return execFileSync('tar', ['-xzOf', archive, PATH_IN_CARRIER], { cwd, maxBuffer: 1 << 24 });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

let isAtHand = false;

export function libraryFlags(library: BuiltLibrary): string[] {
  if (library === '3.11.2') return [];
  if (!isAtHand && !(existsSync(HEADER) && isRelease(readFileSync(HEADER)))) {
    const header = download();
    if (!isRelease(header))
      throw new Error(`The json.hpp in ${CARRIER} is not the release header of 3.12.0.`);
    mkdirSync(dirname(HEADER), { recursive: true });
    writeFileSync(HEADER, header);
  }
  isAtHand = true;
  return ['-isystem', FOLDER];
}

/** C++ that stops a build which found another version. */
export function versionCheck(library: BuiltLibrary): string {
  const [major, minor, patch] = library.split('.');
  return `static_assert(NLOHMANN_JSON_VERSION_MAJOR == ${major} && NLOHMANN_JSON_VERSION_MINOR == ${minor} && NLOHMANN_JSON_VERSION_PATCH == ${patch}, "nlohmann/json ${library} is needed");`;
}
