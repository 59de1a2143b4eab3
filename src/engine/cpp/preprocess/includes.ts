// Which file an #include means.

const STANDARD_HEADERS = new Set(
  `algorithm any array atomic barrier bit bitset cassert cctype cerrno cfenv cfloat charconv chrono cinttypes ciso646
  climits clocale cmath codecvt compare complex concepts condition_variable coroutine csetjmp csignal cstdarg cstdbool
  cstddef cstdint cstdio cstdlib cstring ctime cuchar cwchar cwctype deque exception execution expected filesystem format
  forward_list fstream functional future initializer_list iomanip ios iosfwd iostream istream iterator latch limits list
  locale map memory memory_resource mutex new numbers numeric optional ostream print queue random ranges ratio regex
  scoped_allocator semaphore set shared_mutex source_location span sstream stack stdexcept stop_token streambuf string
  string_view syncstream system_error thread tuple type_traits typeindex typeinfo unordered_map unordered_set utility
  valarray variant vector version assert.h ctype.h errno.h float.h inttypes.h limits.h locale.h math.h signal.h stdarg.h
  stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h strings.h time.h wchar.h wctype.h sys/types.h bits/stdc++.h`.split(
    /\s+/,
  ),
);

export function isStandardHeader(path: string): boolean {
  return STANDARD_HEADERS.has(path);
}

/** nlohmann/json itself, under any of the names that projects give their copy. */
export function isLibraryHeader(path: string): boolean {
  return /(^|\/)nlohmann\/|(^|\/)nlohmann[-_.]?json\.h(pp)?$/.test(path);
}

/** The version of nlohmann/json that a text is, if it is the library at all. */
export function vendoredVersion(text: string): string | undefined {
  const head = text.slice(0, 20_000);
  if (!head.includes('JSON for Modern C++')) return undefined;
  return /version (\d+\.\d+\.\d+)/.exec(head)?.[1];
}

export function normalisePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

function sharedRun(a: string[], b: string[]): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count;
}

export class FileIndex {
  private readonly found = new Map<string, string | undefined>();
  private readonly byPath = new Map<string, string>();
  /** By their last part, their last two, and so on. */
  private readonly byEnding = new Map<string, string[]>();

  constructor(paths: Iterable<string>) {
    for (const path of paths) {
      const normal = normalisePath(path);
      this.byPath.set(normal, path);
      const parts = normal.toLowerCase().split('/');
      for (const ending of parts.map((_, index) => parts.slice(index).join('/')))
        if (!this.byEnding.get(ending)?.push(normal)) this.byEnding.set(ending, [normal]);
    }
  }

  /** The file beside `from`; otherwise the one whose path ends most like `wanted`, and of those the nearest. */
  find(wanted: string, isQuoted: boolean, from: string = ''): string | undefined {
    const key = `${isQuoted} ${from}\n${wanted}`;
    if (!this.found.has(key)) this.found.set(key, this.search(wanted, isQuoted, from));
    return this.found.get(key);
  }

  private search(wanted: string, isQuoted: boolean, from: string): string | undefined {
    const own = normalisePath(from);
    const beside = isQuoted ? normalisePath(`${own}/../${wanted}`) : undefined;
    if (beside !== undefined && beside !== own && this.byPath.has(beside)) return this.byPath.get(beside);
    const ending = normalisePath(wanted)
      .toLowerCase()
      .split('/')
      .filter((part) => part !== '..');
    const ownParts = own.split('/');
    for (let matched = ending.length; matched > 0; matched--) {
      let [best, bestScore]: [string | undefined, number] = [undefined, -Infinity];
      for (const path of this.byEnding.get(ending.slice(-matched).join('/')) ?? []) {
        const parts = path.split('/');
        // <sys/time.h> is not the project's own time.h, unless that is all the path which the project has.
        const isPlausible = isQuoted || matched === ending.length || matched === parts.length;
        const score = sharedRun(ownParts, parts) * 1e3 - parts.length;
        if (path !== own && isPlausible && score > bestScore) [best, bestScore] = [path, score];
      }
      if (best !== undefined) return this.byPath.get(best);
    }
    return undefined;
  }
}
