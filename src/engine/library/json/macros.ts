// The library's macros, for each version. They are ordinary macros, so whatever users build on them needs no case of its own.
import type { Macro } from '../../cpp/preprocess/expander.ts';
import type { Token } from '../../cpp/preprocess/tokens.ts';
import { type Rejection, compileError } from '../../cpp/rejection.ts';
import type { Library } from '../../json/library.ts';

export const MOST_MACRO_MEMBERS = 63;
export const ENUM_MACRO = 'NLOHMANN_JSON_SERIALIZE_ENUM';

/** Applies a macro to each of the other arguments. */
function paste(name: Token, [[apply], list]: Token[][]): Token[] | Rejection {
  const at = { text: 'library' as const, start: 0, end: 0 };
  const sign = (text: string): Token => ({ ...name, kind: 'sign', text, spelled: at });
  const result = [apply, sign('(')];
  let [depth, count] = [0, 1];
  for (const token of list) {
    depth += Number(token.text === '(') - Number(token.text === ')');
    if (token.text === ',' && depth === 0 && ++count) result.push(sign(')'), apply, sign('('));
    else result.push(token);
  }
  if (count > MOST_MACRO_MEMBERS)
    return compileError(
      `${name.via?.name ?? name.text} takes at most ${MOST_MACRO_MEMBERS} members.`,
      name.at,
    );
  return apply ? [...result, sign(')')] : [];
}

export const PASTE: Macro = {
  name: '__NLOHMANN_FOR_EACH',
  parameters: ['apply', '__VA_ARGS__'],
  isVariadic: true,
  body: paste,
};

export function structMacroNames(library: Library): string[] {
  const suffixes = ['', '_WITH_DEFAULT', ...(library === '3.11.2' ? [] : ['_ONLY_SERIALIZE'])];
  return (library === '3.12.0' ? ['', 'DERIVED_'] : ['']).flatMap((derived) =>
    ['', 'NON_'].flatMap((non) =>
      suffixes.map((suffix) => `NLOHMANN_DEFINE_${derived}TYPE_${non}INTRUSIVE${suffix}`),
    ),
  );
}

function structMacro(name: string, library: Library): string {
  const [isDerived, hasDefaults] = [name.includes('DERIVED'), name.includes('WITH_DEFAULT')];
  // Until 3.12.0 the macros define plain functions, for nlohmann::json alone.
  const [head, json] =
    library === '3.12.0'
      ? [
          'template <class BasicJsonType> requires (::nlohmann::detail::__is_json<BasicJsonType>)',
          'BasicJsonType',
        ]
      : ['', '::nlohmann::json'];
  const start = `${head} ${name.includes('NON_') ? 'inline' : 'friend'} void`;
  const base = (direction: string, word: string): string =>
    isDerived
      ? `::nlohmann::${direction}(nlohmann_json_j, static_cast<${word} Base&>(nlohmann_json_t));`
      : '';
  const defaults = !hasDefaults
    ? ''
    : library === '3.11.2'
      ? 'Type nlohmann_json_default_obj;'
      : 'const Type nlohmann_json_default_obj{};';
  const writing = `${start} to_json(${json}& nlohmann_json_j, const Type& nlohmann_json_t) { ${base('to_json', 'const')} NLOHMANN_JSON_PASTE(NLOHMANN_JSON_TO, __VA_ARGS__) }`;
  const reading = `${start} from_json(const ${json}& nlohmann_json_j, Type& nlohmann_json_t) { ${base('from_json', '')} ${defaults}
    NLOHMANN_JSON_PASTE(NLOHMANN_JSON_FROM${hasDefaults ? '_WITH_DEFAULT' : ''}, __VA_ARGS__) }`;
  return `${name}(Type, ${isDerived ? 'Base, ' : ''}...) ${writing} ${name.includes('ONLY') ? '' : reading}`;
}

function enumFunction(signature: string, verb: string): string {
  return `template <class BasicJsonType> inline void ${signature} {
    static const ::std::pair<Enum, BasicJsonType> nlohmann_json_names[] = __VA_ARGS__;
    ::nlohmann::detail::__${verb}_enum(nlohmann_json_j, nlohmann_json_t, nlohmann_json_names); }`;
}

/** Each as it would stand after `#define`. */
export function libraryMacros(library: Library): string[] {
  const [major, minor, patch] = library.split('.');
  const value = 'nlohmann_json_j.value(#member, nlohmann_json_default_obj.member)';
  return [
    `NLOHMANN_JSON_VERSION_MAJOR ${major}`,
    `NLOHMANN_JSON_VERSION_MINOR ${minor}`,
    `NLOHMANN_JSON_VERSION_PATCH ${patch}`,
    'INCLUDE_NLOHMANN_JSON_HPP_',
    'INCLUDE_NLOHMANN_JSON_FWD_HPP_',
    'NLOHMANN_JSON_NAMESPACE nlohmann',
    'NLOHMANN_JSON_NAMESPACE_BEGIN namespace nlohmann {',
    'NLOHMANN_JSON_NAMESPACE_END }',
    'NLOHMANN_JSON_EXPAND(x) x',
    `NLOHMANN_JSON_PASTE(...) ${PASTE.name}(__VA_ARGS__)`,
    'NLOHMANN_JSON_TO(member) nlohmann_json_j[#member] = nlohmann_json_t.member;',
    'NLOHMANN_JSON_FROM(member) nlohmann_json_j.at(#member).get_to(nlohmann_json_t.member);',
    `NLOHMANN_JSON_FROM_WITH_DEFAULT(member) nlohmann_json_t.member = ${library === '3.12.0' ? `nlohmann_json_j.is_null() ? nlohmann_json_default_obj.member : ${value}` : value};`,
    ...structMacroNames(library).map((name) => structMacro(name, library)),
    `${ENUM_MACRO}(Enum, ...) ${enumFunction('to_json(BasicJsonType& nlohmann_json_j, const Enum& nlohmann_json_t)', 'write')}
      ${enumFunction('from_json(const BasicJsonType& nlohmann_json_j, Enum& nlohmann_json_t)', 'read')}`,
  ];
}
