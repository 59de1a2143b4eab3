/** The kinds of finding, most serious first. Those of order are notes rather than losses. */
export const KINDS = {
  undefined: { title: 'Undefined', verb: 'has no defined value' },
  wrapped: { title: 'Wrapped', verb: 'wraps' },
  overflowed: { title: 'Overflowed', verb: 'overflows' },
  truncated: { title: 'Truncated', verb: 'loses its fraction' },
  'element-dropped': { title: 'Element dropped', verb: 'is dropped' },
  'member-dropped': { title: 'Member dropped', verb: 'is dropped' },
  'duplicate-dropped': { title: 'Duplicate dropped', verb: 'is dropped as a duplicate' },
  swallowed: { title: 'Swallowed', verb: 'is lost to a catch' },
  /** A report calls it `moved`, and says that it is a loss. */
  swapped: { title: 'Swapped', verb: 'changes places with another' },
  'enum-fallback': { title: 'Enum fallback', verb: 'falls back to the first enumerator' },
  rounded: { title: 'Rounded', verb: 'is rounded' },
  retyped: { title: 'Retyped', verb: 'changes its kind' },
  'member-defaulted': { title: 'Member defaulted', verb: 'gains a default' },
  moved: { title: 'Moved', verb: 'is moved' },
  computed: { title: 'Computed', verb: 'is computed anew' },
  edited: { title: 'Edited', verb: 'is edited' },
  reordered: { title: 'Reordered', verb: 'is reordered' },
  unordered: { title: 'Unordered', verb: 'loses its order' },
} as const;

export type Kind = keyof typeof KINDS;

/** "wraps" to "wrap", "is dropped" to "are dropped". */
export function pluralVerb(verb: string): string {
  return verb
    .replace(/^\w+/, (word) => ({ is: 'are', has: 'have' })[word] ?? word.slice(0, -1))
    .replace(/\bits (\w+)/, 'their $1s')
    .replace('as a duplicate', 'as duplicates');
}

export function isOrderOnly(kind: Kind | 'throws'): boolean {
  return kind === 'reordered' || kind === 'unordered';
}

/** Whether a finding is something that nobody asked for. */
export function isLoss(kind: Kind | 'throws'): boolean {
  return !isOrderOnly(kind) && kind !== 'edited';
}

/** Whether a pasted value is gone or changed. A default adds to the data, and code may mean to move or compute a value. */
export function harmsData(kind: Kind | 'throws'): boolean {
  return isLoss(kind) && kind !== 'member-defaulted' && kind !== 'moved' && kind !== 'computed';
}
