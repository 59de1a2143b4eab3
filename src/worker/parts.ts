import { type UseStore, createStore } from 'idb-keyval';

/** Where the bulky parts of drafts are kept. */
export function openParts(): UseStore {
  return createStore('ultimate-copy', 'draft-parts');
}
