// A translation unit: the user's texts, read in the presence of the library.
import { ADAPTORS } from './std/adaptors.ts';
import { askForHeader, headersDefiningMacros } from '../cpp/headers.ts';
import { assume } from '../cpp/meaning/scopes.ts';
import { declare, openNamespace } from '../cpp/meaning/declare.ts';
import type { Scope, Unit } from '../cpp/meaning/entities.ts';
import { rulesWith } from '../cpp/meaning/rules.ts';
import { type Arithmetic, arithmeticTypes } from '../cpp/numbers.ts';
import {
  type Platform,
  type PlatformName,
  WINDOWS_COMPILER_MACROS,
  integerAliases,
  platformFor,
} from '../cpp/platform.ts';
import { Preprocessor } from '../cpp/preprocess/preprocessor.ts';
import type { Source } from '../cpp/preprocess/tokens.ts';
import { DefinitionSeeker } from '../cpp/project.ts';
import { Inquirer, snapshotOf } from '../cpp/snapshot.ts';
import { checkTextSize, parseFolded } from '../cpp/syntax/index.ts';
import { constantEvaluator } from '../execute/index.ts';
import type { Library } from '../json/library.ts';
import { NATIVES, indexFamilies, install, membersOf } from './install.ts';
import { NLOHMANN } from './json/index.ts';
import { predefinedMacros } from './predefined.ts';
import type { Family } from './rows.ts';
import { ALGORITHMS } from './std/algorithms.ts';
import { ASSOCIATIVE } from './std/associative.ts';
import { C_STRINGS } from './std/c-strings.ts';
import { EXCEPTIONS } from './std/exceptions.ts';
import { FILESYSTEM } from './std/filesystem.ts';
import { ITERATORS } from './std/iterators.ts';
import { LIMITS_FAMILY, platformFamily } from './std/limits.ts';
import { MATH } from './std/math.ts';
import { PRINTING } from './std/printing.ts';
import { SCANNING } from './std/scanning.ts';
import { SEQUENCES } from './std/sequences.ts';
import { STREAMS } from './std/streams.ts';
import { STRINGS } from './std/strings.ts';
import { TIME } from './std/time.ts';
import { TRAITS } from './std/traits.ts';
import { UTILITY } from './std/utility.ts';
import { WRAPPERS } from './std/wrappers.ts';
import { THIRD_PARTY, standsInFor, thirdPartyMacro } from './third-party/index.ts';

export const FAMILIES: readonly Family[] = [
  TRAITS,
  LIMITS_FAMILY,
  UTILITY,
  EXCEPTIONS,
  WRAPPERS,
  SEQUENCES,
  ADAPTORS,
  ASSOCIATIVE,
  ITERATORS,
  ALGORITHMS,
  STRINGS,
  SCANNING,
  PRINTING,
  C_STRINGS,
  STREAMS,
  MATH,
  TIME,
  FILESYSTEM,
  NLOHMANN,
  ...THIRD_PARTY,
];

/** Members that the real classes have and the rows lack. Asking whether a type has one cannot be answered. */
const UNMODELLED_MEMBERS =
  /^(capacity|max_size|get_allocator|allocator_type|const_pointer|pointer|bucket_count|rehash|load_factor|key_comp|value_comp|hash_function|use_count|iterator_category|insert_after|before_begin)$/;

/** Everything that decides what a C++ text means. */
export interface Build {
  declarations: string;
  files: Readonly<Record<string, string>>;
  defines: readonly string[];
  library: Library;
  platform: PlatformName;
  optionalAdapter: boolean;
}

const indices = new Map<Platform, ReturnType<typeof indexFamilies>>();

function libraryFor(platform: Platform): ReturnType<typeof indexFamilies> {
  if (!indices.has(platform)) indices.set(platform, indexFamilies([...FAMILIES, platformFamily(platform)]));
  return indices.get(platform) as ReturnType<typeof indexFamilies>;
}

function fundamentalsOf(platform: Platform): Map<string, Arithmetic> {
  const types = new Map(arithmeticTypes(platform).map((type) => [type.id, type]));
  for (const [alias, id] of integerAliases(platform)) types.set(alias, types.get(id) as Arithmetic);
  return types;
}

/** `prelude` are headers of the project that are read first. */
function readWith(
  prelude: readonly string[],
  files: Inquirer,
  { declarations, defines, library, platform: platformName, optionalAdapter }: Build,
  neverFolds: boolean,
): Unit {
  const platform = platformFor(platformName, defines);
  const preprocessor: Preprocessor = new Preprocessor({
    files,
    predefined: predefinedMacros(
      library,
      platform,
      (name) => thirdPartyMacro(name, preprocessor.modelled),
      (name) => preprocessor.isDefined(name),
    ),
    standsInFor,
    neverFolds,
    isDisputed: (name) => platformName === 'windows-x64' && WINDOWS_COMPILER_MACROS.test(name),
  });
  const typeNames = new Set<string>();
  const read = (text: string, source: Source): void => {
    const { order } = preprocessor;
    for (const declaration of parseFolded(preprocessor.read(text, source), order, typeNames))
      declare(declaration, unit.global);
  };
  const readUnasked = (file: string): void => {
    assume(
      unit,
      unit,
      `${file} is taken to be included, since it alone defines something that is needed here.`,
    );
    read(files.textOf(file), { text: 'file', file });
  };
  const seeker = new DefinitionSeeker(files, preprocessor, read);
  const global = { kind: 'namespace', prefix: '', names: new Map() } as Scope;
  const unit: Unit = {
    library,
    platform,
    optionalAdapter,
    get hasDiagnostics() {
      return preprocessor.setting('JSON_DIAGNOSTICS') ?? false;
    },
    get convertsImplicitly() {
      return preprocessor.setting('JSON_USE_IMPLICIT_CONVERSIONS') ?? true;
    },
    get serialisesEnums() {
      return !preprocessor.setting('JSON_DISABLE_ENUM_SERIALIZATION');
    },
    preprocessor,
    inquiries: files.inquiries,
    global,
    std: global,
    rules: rulesWith(constantEvaluator(() => unit, NATIVES)),
    fundamentals: fundamentalsOf(platform),
    definitions: new Map(),
    seekDefinition: (name, owner, declaredAt) => seeker.readNext(name, owner, declaredAt),
    seekDeclaration(name, sought = 'declaration') {
      const file = preprocessor.reached.size > 0 ? askForHeader(files, sought, name) : undefined;
      if (file === undefined || preprocessor.reached.has(file)) return false;
      readUnasked(file);
      return true;
    },
    isUnmodelledMember: (name) => UNMODELLED_MEMBERS.test(name),
    undecidedMacros: (first, last) =>
      preprocessor.choices
        .filter(({ from, to, unseenCount }) => unseenCount > 0 && from <= last && to > first)
        .map(({ macro }) => macro),
    membersOf,
    unread: [],
    globals: [],
    assumptions: new Map(),
    nextId: 0,
    probing: 0,
    depth: 0,
    effort: 0,
  };
  global.unit = unit;
  install(libraryFor(platform), global);
  unit.std = openNamespace(global, 'std');
  checkTextSize(declarations, { text: 'declarations', start: 0, end: 0 });
  for (const flag of defines) preprocessor.define(flag);
  for (const file of prelude) if (!preprocessor.reached.has(file)) readUnasked(file);
  read(declarations, { text: 'declarations' });
  return unit;
}

/** `neverFolds` is the plain way, which uses nothing that earlier readings have learnt. */
export function readUnit(build: Build, neverFolds: boolean = false): Unit {
  const files = new Inquirer(snapshotOf(build.files));
  const unit = readWith([], files, build, neverFolds);
  const prelude = headersDefiningMacros(files, unit.preprocessor);
  return prelude.length > 0 ? readWith(prelude, files, build, neverFolds) : unit;
}
