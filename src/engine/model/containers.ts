// The table of standard containers. A new container is a row here.
import { LIKENESSES } from '../library/third-party/likeness.ts';
import type { Container } from './types.ts';

const SEQUENCE = {
  order: 'kept',
  pushBack: true,
  insertAt: true,
  fromRange: true,
  comparable: true,
} as const;
const SORTED = {
  order: 'sorted',
  insertValue: true,
  insertAt: true,
  fromRange: true,
  comparable: true,
} as const;
const HASHED = {
  order: 'hashed',
  insertValue: true,
  insertAt: true,
  fromRange: true,
  reserve: true,
} as const;

const VECTOR: Container = { name: 'vector', ...SEQUENCE, reserve: true, assigns: true };
export const BASIC_STRING: Container = { name: 'basic_string', ...SEQUENCE, reserve: true, hashable: true };
export const C_ARRAY: Container = { name: 'C array', order: 'kept', fixed: true, fill: 'by-index' };

export const CONTAINERS: readonly Container[] = [
  VECTOR,
  { name: 'deque', ...SEQUENCE, assigns: true },
  { name: 'list', ...SEQUENCE },
  { name: 'forward_list', order: 'kept', fromRange: true, comparable: true, fill: 'from-the-back' },
  { name: 'array', order: 'kept', fixed: true, comparable: true, fill: 'by-index' },
  { name: 'valarray', order: 'kept', assigns: true, fill: 'by-index' },
  { name: 'set', ...SORTED, unique: true },
  { name: 'multiset', ...SORTED },
  { name: 'unordered_set', ...HASHED, unique: true },
  { name: 'unordered_multiset', ...HASHED },
  { name: 'map', ...SORTED, keyed: true, unique: true, fill: 'emplace' },
  { name: 'multimap', ...SORTED, keyed: true },
  { name: 'unordered_map', ...HASHED, keyed: true, unique: true, fill: 'emplace' },
  { name: 'unordered_multimap', ...HASHED, keyed: true },
];

/** The library's own overloads for maps name the standard's, so these are all filled as any other class is. */
export const FOREIGN_CONTAINERS: readonly Container[] = Array.from(LIKENESSES, ([name, { like }]) => ({
  ...(CONTAINERS.find((each) => each.name === like) as Container),
  name,
  isForeign: true,
  fill: undefined,
}));

export const ORDERED_MAP: Container = {
  name: 'ordered_map',
  order: 'kept',
  keyed: true,
  unique: true,
  unreadable: 'it lacks the insert(at, v) that the library calls, so use nlohmann::ordered_json',
};

const ADAPTOR = 'it has no iterators, so use the std::deque or std::vector behind it';
const SMART_POINTER = 'it has no conversion for smart pointers, so hold the value itself';

/** Types that do not compile with `get<T>()` unless the user adds a conversion. Each completes "The library cannot read X: …". */
export const UNREADABLE: ReadonlyMap<string, string> = new Map([
  ['queue', ADAPTOR],
  ['stack', ADAPTOR],
  ['priority_queue', ADAPTOR],
  ['unique_ptr', SMART_POINTER],
  ['shared_ptr', SMART_POINTER],
  ['weak_ptr', SMART_POINTER],
  ['variant', 'it has no conversion for variants, so hold a value of varying kind in nlohmann::json'],
  ['monostate', 'use std::nullptr_t for a value that is always null'],
  ['bitset', 'it has no iterators, so use std::vector<bool> or an unsigned integer'],
  ['complex', 'use a std::pair of its two parts'],
  ['chrono::duration', 'specialise adl_serializer for it, or hold its count()'],
  ['chrono::time_point', 'specialise adl_serializer for it, or hold a count since its epoch'],
]);
