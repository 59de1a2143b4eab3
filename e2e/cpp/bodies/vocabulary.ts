// The kinds of value that random bodies work with.

export const INTEGER_TYPES = [
  ...['int', 'int', 'int', 'long', 'long long', 'unsigned', 'std::size_t', 'short', 'unsigned char'],
  ...[
    'std::int8_t',
    'std::uint8_t',
    'std::uint16_t',
    'std::int32_t',
    'std::uint32_t',
    'std::int64_t',
    'std::uint64_t',
  ],
];
export const REAL_TYPES = ['double', 'float'];

/** The types that a variable of each kind may have. */
export const TYPES = {
  int: INTEGER_TYPES,
  real: REAL_TYPES,
  bool: ['bool'],
  str: ['std::string'],
  json: ['json'],
  ints: ['std::vector<int>'],
  strs: ['std::vector<std::string>'],
  dict: ['std::map<std::string, int>'],
  set: ['std::set<int>'],
  opt: ['std::optional<int>'],
  either: ['std::variant<int, std::string>'],
  pair: ['std::pair<int, std::string>'],
  trio: ['std::array<int, 3>'],
  color: ['Color'],
  level: ['Level'],
  point: ['Point'],
  ptr: ['std::shared_ptr<Point>'],
  flags: ['Flags'],
  meter: ['Meter'],
} satisfies Record<string, string[]>;

export type Kind = keyof typeof TYPES;
export const KINDS = Object.keys(TYPES) as Kind[];

/** An expression that json can be made from, and that shows all of a value. */
export function shown(kind: string, value: string): string {
  if (kind === 'opt' || kind === 'ptr') return `(${value} ? json(*${value}) : json())`;
  return kind === 'either' ? `std::visit([](const auto& held) { return json(held); }, ${value})` : value;
}
