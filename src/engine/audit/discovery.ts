// Which files of a project may hold conversions, and which types of a translation unit have them.
import { cppTypeOf } from '../copy/units.ts';
import type { Type, Unit } from '../cpp/meaning/entities.ts';
import { declaredTypes, findIn } from '../cpp/meaning/lookup.ts';
import { bare } from '../cpp/meaning/types.ts';
import { isLibraryHeader, vendoredVersion } from '../cpp/preprocess/includes.ts';
import { CPP_FILE, SOURCE_FILE } from '../cpp/project.ts';
import { type Place, Rejection, attempt, unlessRejected } from '../cpp/rejection.ts';
import { type Files, type Snapshot, snapshotOf } from '../cpp/snapshot.ts';
import { roughPlaceOf } from '../cpp/syntax/outlines.ts';
import { type TypeSyntax, lastPart, namesIn } from '../cpp/syntax/tree.ts';
import { type Direction, findConversion, jsonType } from '../library/json/conversions.ts';

/** A declaration has a reference among its parameters, which a call has not. */
const FUNCTION = /\b(to|from)_json\s*\(([^();]*&[^();]*)/g;
const MACRO = /\badl_serializer\s*<[^;(){}]*\{|\b(NLOHMANN_DEFINE_\w+|NLOHMANN_JSON_SERIALIZE_ENUM)\b/;
const CONVERSION = new RegExp(`${FUNCTION.source}|${MACRO.source}`);
const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)((?:\\\r?\n|.)*)/gm;

const wordsOf = (text: string): Set<string> => new Set(text.match(/\w+/g));

const macrosIn = (text: string): RegExpExecArray[] =>
  text.includes('define') && /json/i.test(text) ? [...text.matchAll(DEFINITION)] : [];

/** Headers first, since a type is best selected by the header that declares it. */
export function filesWithConversions(files: Files): string[] {
  const project = snapshotOf(files);
  const own = project.paths.filter(
    (path) =>
      CPP_FILE.test(path) &&
      !isLibraryHeader(path) &&
      !project.factOf(path, vendoredVersion, vendoredVersion),
  );
  const macros = own.flatMap((path) => project.factOf(path, macrosIn, macrosIn));
  const wrappers = new Set<string>();
  let pattern = CONVERSION;
  for (let count = -1; count < wrappers.size;) {
    count = wrappers.size;
    for (const [, name, body] of macros) if (pattern.test(body)) wrappers.add(name);
    pattern = new RegExp([CONVERSION.source, ...[...wrappers].map((name) => `\\b${name}\\b`)].join('|'));
  }
  const { source } = pattern;
  return own
    .filter((path) => project.factOf(path, source, (text) => pattern.test(text)))
    .sort((a, b) => Number(SOURCE_FILE.test(a)) - Number(SOURCE_FILE.test(b)) || (a < b ? -1 : 1));
}

/** The last word of the type of each conversion, or none if a macro may convert more. */
function plainConversionsIn(text: string): [string, Direction][] {
  return Array.from(MACRO.test(text) ? [] : text.matchAll(FUNCTION), ([, verb, parameters]) => [
    /(\w+)(\s+const)?\s*&[^&]*$/.exec(parameters)?.[1] ?? '',
    verb === 'to' ? 'writing' : 'reading',
  ]);
}

/** Whether a file holds only conversions of types that have been dealt with, and so need not be read. */
export function convertsOnly(
  project: Snapshot,
  file: string,
  isDone: (word: string, direction: Direction) => boolean,
): boolean {
  const conversions = project.factOf(file, plainConversionsIn, plainConversionsIn);
  return conversions.length > 0 && conversions.every((each) => isDone(...each));
}

export interface Converted {
  name: string;
  type: Type;
  /** Its name where it is declared, or its conversion if it is no type of the user's. */
  place: Place;
  /** Where its conversions are declared. */
  conversions: Partial<Record<Direction, Place>>;
  tree: 'json' | 'ordered_json';
  /** Why it is not known whether it has a conversion. */
  doubt?: Rejection;
  /** It is a template, and its arguments are made up. */
  isGuess?: boolean;
}

function declaredAt(type: Type): Place | undefined {
  const syntax =
    type.kind === 'class' ? type.info.entity.syntax : type.kind === 'enum' ? type.entity.syntax : undefined;
  return syntax?.at.text === 'library' ? undefined : syntax?.name.at;
}

function asConverted(name: string, type: Type, unit: Unit): Converted | undefined {
  for (const tree of ['json', 'ordered_json'] as const) {
    const json = jsonType(unit, tree === 'ordered_json');
    const found = (['reading', 'writing'] as const).map((direction) =>
      attempt(() => findConversion(direction, type, json, unit.std)),
    );
    const [reading, writing] = found.map((each) =>
      typeof each === 'object' && 'callee' in each ? each.callee.syntax.name.at : undefined,
    );
    const doubt = found.find((each) => each instanceof Rejection);
    const isUsers = [reading, writing].some((at) => at && at.text !== 'library');
    const place = declaredAt(type) ?? reading ?? writing;
    if (place && (isUsers || doubt))
      return {
        name,
        type,
        place,
        conversions: { reading, writing },
        tree,
        doubt: isUsers ? undefined : doubt,
      };
  }
  return undefined;
}

/** A spelling that means the type at the end of the file. */
function nameOf(type: Type, unit: Unit): string | undefined {
  return [type.name, type.id].find(
    (name) => unlessRejected(() => cppTypeOf(unit, name, 'target'))?.id === type.id,
  );
}

/** The second parameter of each conversion that a text defines, and its type if that is known. */
function definedConversions(
  unit: Unit,
  isHere: (at: Place) => boolean,
): { subject: TypeSyntax; type?: Type }[] {
  return ['from_json', 'to_json']
    .flatMap((name) => unit.definitions.get(name) ?? [])
    .flatMap(({ syntax, scope }) => {
      if (syntax.form !== 'function' || !isHere(roughPlaceOf(syntax)) || syntax.type.parameters.length !== 2)
        return [];
      const subject = syntax.type.parameters[1].type;
      return { subject, type: unlessRejected(() => bare(unit.rules.type(subject, scope))) };
    });
}

/** The types that conversions are written for by name, which may be those of a library. */
function namedByConversions(unit: Unit, isHere: (at: Place) => boolean): Type[] {
  const parameters = definedConversions(unit, isHere).flatMap(({ type }) => type ?? []);
  const [library] = findIn(unit.global, 'nlohmann');
  const [serialiser] = library.is === 'namespace' ? findIn(library.scope, 'adl_serializer') : [];
  const specialised = (serialiser?.is === 'class' ? serialiser.specialisations : []).flatMap(
    ({ syntax, scope }) => {
      const written = isHere(roughPlaceOf(syntax)) ? lastPart(syntax.name).args?.[0]?.type : undefined;
      return (written && unlessRejected(() => unit.rules.type(written, scope))) ?? [];
    },
  );
  return [...parameters, ...specialised];
}

/** The types with a conversion that one text of a unit declares or converts. */
export function typesOf(unit: Unit, text: string, isHere: (at: Place) => boolean): Converted[] {
  const words = wordsOf(text);
  const converted = namedByConversions(unit, isHere);
  const isConverted = (type: Type): boolean => converted.some(({ id }) => id === type.id);
  const declared = [...declaredTypes(unit.global)].flatMap(({ name, entity }) => {
    if (!('syntax' in entity) || !words.has(name.slice(name.lastIndexOf(':') + 1))) return [];
    // A template is tried with the plainest of arguments.
    const parameters = entity.syntax.heads[0]?.parameters.map(({ valueType }) => (valueType ? '2' : 'int'));
    const spelling = parameters ? `${name}<${parameters.join(', ')}>` : name;
    const type = unlessRejected(() => cppTypeOf(unit, spelling, 'target'));
    const isInstance =
      type?.kind === 'class' && type.args.length > 0 && (declaredAt(type) ?? isConverted(type));
    return type && (entity.is !== 'alias' || (isInstance && !parameters) || type.name.startsWith('('))
      ? { name: spelling, type, isGuess: parameters !== undefined }
      : [];
  });

  const named = converted.flatMap((type) => {
    const name = declared.some((each) => each.type.id === type.id) ? undefined : nameOf(type, unit);
    return name ? { name, type, isGuess: false } : [];
  });
  const all = [...declared, ...named];
  const isInstantiated = (template: Type): boolean =>
    all.some(({ type, isGuess }) => !isGuess && declaredAt(type) === declaredAt(template));
  return all
    .filter(({ type, isGuess }) => !isGuess || !isInstantiated(type))
    .flatMap(({ name, type, isGuess }) => {
      const found = asConverted(name, type, unit);
      return found ? { ...found, isGuess } : [];
    })
    .filter(
      ({ type, place, conversions }) =>
        [place, ...Object.values(conversions)].some((at) => at && isHere(at)) || isConverted(type),
    );
}

/** Why declarations that hold a conversion, or its type, could not be read. Their types may be on no list. */
export function unreadConversions(unit: Unit, isHere: (at: Place) => boolean): Rejection[] {
  const unknown = definedConversions(unit, isHere).flatMap(({ subject, type }) =>
    type ? [] : [...namesIn(subject)],
  );
  const declaresUnknown = (words: ReadonlySet<string>): boolean =>
    ['struct', 'class', 'enum'].some((word) => words.has(word)) && unknown.some((name) => words.has(name));
  return unit.unread
    .filter(
      ({ at, words }) =>
        isHere(at) && (words.has('to_json') || words.has('from_json') || declaresUnknown(words)),
    )
    .map(({ rejection }) => rejection);
}
