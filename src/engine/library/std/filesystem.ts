// std::filesystem::path, as POSIX has it.
import { notModelled } from '../../cpp/rejection.ts';
import type { Machine } from '../../execute/machine.ts';
import { Text } from '../../execute/values.ts';
import { type Family, type Row, unknowable } from '../rows.ts';
import { type Piece, order, textOf } from './strings.ts';
import { comparisons } from './utility.ts';

const filename = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const extension = (path: string): string =>
  filename(path) === '..' ? '' : (/(?<=.)\.[^.]*$/.exec(filename(path))?.[0] ?? '');
const joined = (a: string, b: string): string =>
  b.startsWith('/') ? b : a === '' || a.endsWith('/') ? a + b : `${a}/${b}`;

/** The root, then each name, then an empty one after a last slash. */
function elements(path: string): string[] {
  const names = path.split('/').filter(Boolean);
  return [
    ...(path.startsWith('/') ? ['/'] : []),
    ...names,
    ...(names.length > 0 && path.endsWith('/') ? [''] : []),
  ];
}

function normal(path: string): string {
  const kept: string[] = [];
  let endsInFolder = false;
  for (const name of elements(path)) {
    const goesUp = name === '..' && kept.length > 0 && kept.at(-1) !== '..';
    endsInFolder = name === '' || name === '.' || goesUp;
    if (goesUp && kept.at(-1) !== '/') kept.pop();
    else if (!endsInFolder) kept.push(name);
  }
  return kept.length === 0
    ? path && '.'
    : [...kept, ...(endsInFolder && kept.at(-1) !== '..' ? [''] : [])].reduce(joined);
}

function relative(path: string, base: string): string {
  const [own, other] = [elements(path), elements(base)];
  if (path.startsWith('/') !== base.startsWith('/')) return '';
  let shared = 0;
  while (shared < own.length && own[shared] === other[shared]) shared++;
  const ups = other
    .slice(shared)
    .reduce((count, name) => count + (name === '..' ? -1 : Number(name !== '.' && name !== '')), 0);
  return ups < 0
    ? ''
    : [...Array.from({ length: ups }, () => '..'), ...own.slice(shared)].reduce(joined, '') || '.';
}

const PARTS: Record<string, (path: string) => string> = {
  filename,
  extension,
  stem: (path) => filename(path).slice(0, filename(path).length - extension(path).length),
  parent_path: (path) =>
    /^\/*$/.test(path) ? path : path.replace(/\/*[^/]*$/, '') || (path.startsWith('/') ? '/' : ''),
  root_path: (path) => (path.startsWith('/') ? '/' : ''),
  root_directory: (path) => (path.startsWith('/') ? '/' : ''),
  relative_path: (path) => path.replace(/^\/+/, ''),
  lexically_normal: normal,
};

/** A row that takes a path apart, which Windows does by other rules. */
function lexical(signature: string, work: (path: string, other: string) => string | number): Row {
  return [
    signature,
    (path: Text, ...rest: unknown[]) => {
      const machine = rest.at(-1) as Machine;
      if (machine.unit.platform.name === 'windows-x64')
        throw notModelled('The parts of a path on Windows are not modelled.', machine.site);
      return work(path.value, rest[0] instanceof Text ? rest[0].value : '');
    },
  ];
}

const sortKey = (path: string): string => `${Number(path.startsWith('/'))}${elements(path).join('\0')}`;

export const FILESYSTEM: Family = {
  'std::filesystem': [
    {
      head: 'struct path',
      create: () => new Text(''),
      rows: [
        'using value_type = char; using string_type = std::string; static constexpr char preferred_separator = 47',
        'path() = default',
        ...['const char*', 'const std::string&', 'string_view'].map((type): Row => [
          `path(${type})`,
          (text: Piece) => textOf(text),
        ]),
        'path(const std::u8string& text) : path(std::string(text.begin(), text.end())) {}',
        ...['string', 'native', '__text'].map((name): Row => [`std::string ${name}() const`, textOf]),
        lexical('std::string generic_string() const', (path) => path.replace(/\/+/g, '/')),
        'std::u8string u8string() const { auto text = __text(); return std::u8string(text.begin(), text.end()); }',
        'operator std::string() const { return __text(); }',
        ['const char* c_str() const', textOf],
        'bool empty() const { return __text().empty(); } void clear() { *this = path(); }',
        ...Object.entries(PARTS).flatMap(([name, part]) => [
          lexical(`path ${name}() const`, part),
          `bool has_${name}() const { return !${name}().empty(); }`,
        ]),
        'bool is_absolute() const { return has_root_path(); } bool is_relative() const { return !has_root_path(); }',
        lexical('path lexically_relative(const path&) const', relative),
        lexical('path __joined(const path&) const', joined),
        lexical('int compare(const path&) const', (a, b) => order(sortKey(a), sortKey(b))),
        'path& operator/=(const path& other) { return *this = __joined(other); }',
        'path& operator+=(const path& other) { return *this = path(__text() + other.__text()); }',
        'path& append(const path& other) { return *this /= other; } path& concat(const path& other) { return *this += other; } path& make_preferred() { generic_string(); return *this; }',
        'path& remove_filename() { return *this = path(__text().substr(0, __text().size() - filename().__text().size())); }',
        'path& replace_filename(const path& name) { return remove_filename() /= name; }',
        `path& replace_extension(const path& other = {}) { auto text = __text(), added = other.__text(); text.resize(text.size() - extension().__text().size());
          return *this = path(text + (added.empty() || added[0] == '.' ? "" : ".") + added); }`,
        ...comparisons('path', 'a.compare(b) == 0', 'a.compare(b) < 0'),
        lexical('std::string __elements() const', (path) =>
          elements(path)
            .map((name) => `${name}\0`)
            .join(''),
        ),
        `struct iterator { std::string rest; bool operator==(const iterator&) const = default;
          const path& operator*() const { return *new path(rest.c_str()); } const path* operator->() const { return &**this; }
          iterator& operator++() { rest.erase(0, rest.find(char(0)) + 1); return *this; } }`,
        'iterator begin() const { return {__elements()}; } iterator end() const { return {}; }',
      ],
    },
    `enum class perms : unsigned { none = 0, ${['owner', 'group', 'others'].flatMap((who, rank) => Object.entries({ read: 4, write: 2, exec: 1, all: 7 }).map(([what, bits]) => `${who}_${what} = ${bits << (6 - 3 * rank)}`)).join(', ')}, all = 0777, set_uid = 04000, set_gid = 02000, sticky_bit = 01000, mask = 07777, unknown = 0xFFFF }`,
    ...['&', '|', '^'].flatMap((sign) => [
      `constexpr perms operator${sign}(perms a, perms b) { return perms(unsigned(a) ${sign} unsigned(b)); }`,
      `perms& operator${sign}=(perms& a, perms b) { return a = a ${sign} b; }`,
    ]),
    'path operator/(const path& a, const path& b) { return a.__joined(b); }',
    'template <class P> requires (is_same_v<P, path>) ios& operator<<(ios& s, const P& p) { return s << quoted(p.string()); }',
    'path u8path(const std::string& text) { return text; }',
    ...['exists', 'is_directory', 'is_regular_file'].map((name): Row => [
      `bool ${name}(const path&)`,
      unknowable('What the disk holds'),
    ]),
    ...['current_path', 'temp_directory_path'].map((name): Row => [
      `path ${name}()`,
      unknowable('What the disk holds'),
    ]),
    ...['absolute', 'canonical', 'weakly_canonical'].map((name): Row => [
      `path ${name}(const path&)`,
      unknowable('What the disk holds'),
    ]),
  ],
};
