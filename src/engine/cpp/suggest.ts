import { PLATFORMS, integerAliases } from './platform.ts';

/** The standard types that a slip of the pen is most likely to be for. */
export const STANDARD_NAMES: readonly string[] = [
  ...'bool char short int long float double unsigned wchar_t char8_t char16_t char32_t'.split(' '),
  ...integerAliases(PLATFORMS['linux-x64']).map(([alias]) => `std::${alias}`),
  ...`string wstring u8string u16string u32string filesystem::path byte nullptr_t vector deque list forward_list array valarray
  set multiset unordered_set unordered_multiset map multimap unordered_map unordered_multimap pair tuple optional`
    .split(/\s+/)
    .map((name) => `std::${name}`),
  'nlohmann::json',
  'nlohmann::ordered_json',
];

/** A name as the tables key it: people may leave out `std::` and `nlohmann::`. */
export function bareName(name: string): string {
  return name.replace(/^(std|nlohmann)::/, '');
}

/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
      );
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** The known name that `typed` is most likely a slip for, or that it names without its namespace. */
export function didYouMean(typed: string, known: Iterable<string>): string | undefined {
  const wanted = bareName(typed).toLowerCase();
  let best: string | undefined;
  let least = wanted.length < 5 ? 2 : 3;
  if (wanted.length < 3 || wanted.length > 80) least = 1;
  for (const name of known) {
    for (const form of [name, bareName(name), name.slice(name.lastIndexOf(':') + 1)]) {
      if (Math.abs(form.length - wanted.length) >= least) continue;
      const edits = distance(wanted, form.toLowerCase());
      if (edits < least) [best, least] = [name, edits];
    }
  }
  return best;
}
