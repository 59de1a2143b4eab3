// NLOHMANN_JSON_SERIALIZE_ENUM compiles anywhere, and works only where argument-dependent look-up finds it.
import type { EnumType as CppEnum, Scope } from '../../cpp/meaning/entities.ts';
import { layoutOf } from '../../cpp/meaning/lookup.ts';
import { bare } from '../../cpp/meaning/types.ts';
import { type Place, unlessRejected } from '../../cpp/rejection.ts';
import { ENUM_MACRO } from '../../library/json/macros.ts';
import { typesWithin } from '../../model/capabilities.ts';
import { type Type, label } from '../../model/types.ts';
import type { Program } from '../compile.ts';

export interface IdleMacro {
  /** The enum that is left as a number. */
  type: CppEnum;
  message: string;
  place: Place;
}

function namespaceAround(scope: Scope): Scope {
  return scope.kind === 'namespace' || !scope.parent ? scope : namespaceAround(scope.parent);
}

function titleOf(scope: Scope): string {
  const name = scope.prefix.slice(0, -2);
  if (scope.layout) return `the class ${label(scope.layout.type)}`;
  if (!scope.parent) return 'the global namespace';
  return scope.prefix === scope.parent.prefix ? 'an unnamed namespace' : `namespace ${name}`;
}

function idleMacrosAmong(types: Type[], { describer: { unit } }: Program): IdleMacro[] {
  const classes = types.flatMap(({ cpp }) =>
    cpp?.kind === 'class' && cpp.info.entity.syntax.at.text !== 'library'
      ? (unlessRejected(() => layoutOf(cpp).scope) ?? [])
      : [],
  );
  const enums = types.flatMap((type) =>
    type.kind === 'enum' && !type.mapping() && type.cpp?.kind === 'enum' ? type.cpp : [],
  );
  if (enums.length === 0) return [];
  const members = [
    ...classes,
    ...enums.map(({ entity }) => entity.scope).filter(({ layout }) => layout),
  ].flatMap(({ names }) => (names.get('from_json') ?? []).filter((each) => each.is === 'function'));
  const idle = new Map<string, IdleMacro>();
  for (const { syntax, scope } of [...(unit.definitions.get('from_json') ?? []), ...members]) {
    if (syntax.form !== 'function' || syntax.via?.name !== ENUM_MACRO) continue;
    const subject = unlessRejected(() => bare(unit.rules.type(syntax.type.parameters[1].type, scope)));
    const type = enums.find(({ id }) => id === subject?.id);
    if (!type) continue;
    const home = titleOf(namespaceAround(type.entity.scope));
    const message = `${ENUM_MACRO} has no effect in ${titleOf(scope)}, so ${label(type)} is a number in JSON: move it ${scope.layout ? 'out of the class, ' : ''}to ${home}, where the library looks for it.`;
    idle.set(type.id, { type, message, place: syntax.name.at });
  }
  return [...idle.values()];
}

/** The macros that were written for an enum of this copy, and that the library does not find. */
export function idleEnumMacros(program: Program): IdleMacro[] {
  return idleMacrosAmong([...typesWithin(program.source), ...typesWithin(program.target)], program);
}

/** The same for one enum, which may be a local of a conversion. A macro in a file that is not read counts too. */
export function whyUnnamed(program: Program, type: Type): string | undefined {
  const [idle] = idleMacrosAmong(
    [type, ...typesWithin(program.source), ...typesWithin(program.target)],
    program,
  ).filter((each) => each.type.id === type.id);
  if (idle || type.kind !== 'enum' || type.mapping()) return idle?.message;
  const use = new RegExp(`${ENUM_MACRO}\\s*\\(\\s*([\\w:]*::)?${/\w*$/.exec(type.name)?.[0]}\\s*,`);
  const { reached } = program.describer.unit.preprocessor;
  const { files } = program.settings;
  const file = Object.keys(files).find((path) => !reached.has(path) && use.test(files[path]));
  return (
    file &&
    `${ENUM_MACRO} has no effect in ${file}, which is not included here, so ${label(type)} is a number in JSON: move it to the header that declares the enum.`
  );
}
