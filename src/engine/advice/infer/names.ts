// C++ names for what JSON keys describe.

const RESERVED = new Set(
  `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class compl
  concept const consteval constexpr constinit const_cast continue co_await co_return co_yield decltype default delete do
  double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable namespace
  new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires return
  short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef
  typeid typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq
  errno linux unix stdin stdout stderr`.split(/\s+/),
);

/** Whether a key can be a member's name as it is. Names in capitals are left to the macros of other headers. */
function isMemberName(key: string): boolean {
  return (
    /^(_?[a-z]|[A-Z])\w*$/.test(key) && !/__|^[A-Z][A-Z\d_]{2,}$|^nlohmann_/.test(key) && !RESERVED.has(key)
  );
}

export function wordsOf(key: string): string[] {
  const plain = key.slice(0, 80).normalize('NFKD').replace(/\p{M}/gu, '');
  return (plain.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g) ?? []).map((word) => word.toLowerCase());
}

export function memberName(key: string): string {
  if (isMemberName(key)) return key;
  const sign = /^[+-]\d/.test(key) ? [key.startsWith('+') ? 'plus' : 'minus'] : [];
  const name = [...sign, ...wordsOf(key)].join('_') || 'value';
  return isMemberName(name) ? name : /^\d|^nlohmann_/.test(name) ? `key_${name}` : `${name}_`;
}

const MARKS: Record<string, string> = { '@': 'at', $: 'dollar', '#': 'hash', '%': 'percent' };

/** A name for each key. Keys that are names already keep them. */
export function memberNames(
  keys: readonly string[],
  isTaken: (name: string) => boolean = () => false,
): string[] {
  const given = new Set(keys.filter((key) => isMemberName(key) && !isTaken(key)));
  const own = new Set(given);
  const isUsed = (name: string): boolean => given.has(name) || isTaken(name);
  return keys.map((key) => {
    if (own.has(key)) return key;
    const plain = memberName(key);
    const marked = key.charAt(0) in MARKS ? memberName(`${MARKS[key[0]]} ${key}`) : plain;
    const other = isTaken(marked) && !marked.endsWith('_') ? `${marked}_` : marked;
    const name = unused(isUsed(plain) ? other : plain, isUsed);
    given.add(name);
    return name;
  });
}

export function structName(key: string): string {
  const name = wordsOf(key)
    .map((word) => word[0].toUpperCase() + word.slice(1))
    .join('');
  return /^[A-Z][A-Za-z\d]*[a-z]/.test(name) ? name : `Item${name}`;
}

const SINGULARS: [RegExp, string][] = [
  [/([cC]hild)ren$/, '$1'],
  [/([pP])eople$/, '$1erson'],
  [/([iI]nd|[vV]ert)ices$/, '$1ex'],
  [/([mM]ovie|[cC]ookie|[cC]ache)s$/, '$1'],
  [/(..)ies$/, '$1y'],
  [/(ss|x|ch|sh|[sS]tatus)es$/, '$1'],
  [/([^sui])s$/, '$1'],
];

/** What one element of a list with this name would be called. */
export function singular(key: string): string {
  const rule = SINGULARS.find(([ending]) => ending.test(key));
  return rule ? key.replace(...rule) : key;
}

/** `wanted`, or the first numbered form of it that is free. */
export function unused(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${number}`;
  return name;
}
