// Which of a project's files a request leans on, and which it lacks.
import { compile, dialectOf } from '../copy/compile.ts';
import type { Settings } from '../copy/request.ts';
import { Requirements } from '../copy/routes/requirements.ts';
import { stepFunction } from '../copy/steps/code.ts';
import { resolveText } from '../copy/units.ts';
import { MINGW_FLAG, MSVC_FLAG } from '../cpp/platform.ts';
import { vendoredVersion as versionOfText } from '../cpp/preprocess/includes.ts';
import type { Preprocessor } from '../cpp/preprocess/preprocessor.ts';
import { checkProjectSize } from '../cpp/project.ts';
import { Disputed, type Place, attempt, unlessRejected } from '../cpp/rejection.ts';
import { snapshotOf } from '../cpp/snapshot.ts';
import { LIBRARIES, type Library } from '../json/library.ts';
import { readUnit } from '../library/unit.ts';
import { Describer } from '../model/describe.ts';

export interface MissingInclude {
  name: string;
  place: Place;
}

/** Reads afresh, since a remembered unit also holds the source files that other types needed. */
function readForTypes(settings: Settings): Preprocessor {
  checkProjectSize(settings.files);
  const describer = new Describer(readUnit(settings), false).forTree(settings.tree === 'ordered_json');
  const requirements = (): Requirements => new Requirements(dialectOf(settings), describer);
  // Both ways for both types, so that the way back and the other routes work too.
  for (const name of ['source', 'target'] as const) {
    const type = unlessRejected(() => resolveText(describer, settings[name], name));
    if (!type) continue;
    attempt(() => requirements().writable(type));
    attempt(() => requirements().readable(type));
  }
  for (const [index, { op, code }] of settings.steps.entries())
    if (op === 'code' && code !== undefined)
      attempt(() => requirements().code.check(stepFunction(describer, code, index)));
  return describer.unit.preprocessor;
}

const known = new WeakMap<Settings, Preprocessor | undefined>();

function preprocessorFor(settings: Settings): Preprocessor | undefined {
  if (!known.has(settings))
    known.set(
      settings,
      unlessRejected(() => readForTypes(settings)),
    );
  return known.get(settings);
}

/** Files that are never read, and yet change the result by being there. */
function unreadButNeeded({ declarations, files }: Settings, { reached, modelled }: Preprocessor): string[] {
  const { index } = snapshotOf(files);
  const askedFor = [undefined, ...reached.keys()].flatMap((from) =>
    Array.from(
      (from === undefined ? declarations : files[from]).matchAll(/__has_include\s*\(\s*(["<])([^">]+)/g),
      ([, opening, path]) => index.find(path, opening === '"', from),
    ),
  );
  // Under any other name, the library's header is known only by its text.
  const renamedCopies = [...modelled]
    .filter((path) => !/nlohmann|(^|\/)json(_fwd)?\.hpp$/.test(path))
    .map((path) => index.find(path, true))
    .filter((path) => path !== undefined && versionOfText(files[path]));
  return [...askedFor, ...renamedCopies].filter((path) => path !== undefined);
}

/** What MSVC and MinGW disagree on is compiled as each of them would. */
function neededByEitherCompiler(settings: Settings): string[] {
  const compiled = settings.platform === 'windows-x64' ? compile(settings) : undefined;
  if (!compiled || !('rejection' in compiled && compiled.rejection instanceof Disputed)) return [];
  return [MSVC_FLAG, MINGW_FLAG].flatMap((flag) =>
    neededFiles({ ...settings, defines: [...settings.defines, flag] }),
  );
}

/** The paths with which alone the request ends the same, in the project's order. All, if it cannot be read. */
export function neededFiles(settings: Settings): string[] {
  const paths = Object.keys(settings.files);
  const preprocessor = paths.length > 0 ? preprocessorFor(settings) : undefined;
  if (!preprocessor) return paths;
  const needed = new Set([
    ...preprocessor.reached.keys(),
    ...unreadButNeeded(settings, preprocessor),
    ...neededByEitherCompiler(settings),
  ]);
  return paths.filter((path) => needed.has(path));
}

/** Each include that was reached and is neither among the files nor modelled. */
export function missingIncludes(settings: Settings): MissingInclude[] {
  if (!settings.declarations.includes('#')) return [];
  return preprocessorFor(settings)?.unseen.map(({ path, at }) => ({ name: path, place: at })) ?? [];
}

/** The version of the project's own copy of the library, if it is one that is modelled. */
export function vendoredVersion(files: Readonly<Record<string, string>>): Library | undefined {
  // A dependency may bring a copy of its own, which lies deeper.
  const [version] = Object.keys(files)
    .filter((path) => /json[^/]*\.h(pp)?$/i.test(path))
    .sort((a, b) => a.split('/').length - b.split('/').length)
    .flatMap((path) => versionOfText(files[path]) ?? []);
  return LIBRARIES.find((library) => library === version);
}
