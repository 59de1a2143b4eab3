import { IDBFactory } from 'fake-indexeddb';
import { createStore, entries, setMany } from 'idb-keyval';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Attachment } from './document.ts';
import { Drafts, MOST_RECORD_CHARACTERS } from './drafts.ts';
import { FROZEN_DOC, FROZEN_PROJECT_DOC, frozen } from './frozen-samples.ts';

let items: Map<string, string>;
const storage = {
  get length() {
    return items.size;
  },
  key: (index) => [...items.keys()][index],
  getItem: (key) => items.get(key) ?? null,
  setItem: (key, value) => void items.set(key, value),
  removeItem: (key) => void items.delete(key),
} as Storage;

const newTab = () => new Drafts(() => storage);
const parts = () => createStore('ultimate-copy', 'draft-parts');
const countParts = async () => (await entries(parts())).length;
const save = async (tab, known, doc) => tab.write(known, tab.contentOf(doc) ?? (await tab.storeParts(doc)));
const reloaded = async (id = newTab().list()[0].id) => (await newTab().read(id))!;

beforeEach(() => {
  items = new Map();
  vi.stubGlobal('indexedDB', new IDBFactory());
});
afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

test('a draft of version 1 opens whole, and is written again as version 1', async () => {
  items = new Map(Object.entries(JSON.parse(frozen('drafts-v1.json'))));
  await newTab().tidy();
  expect(await reloaded()).toMatchObject({ doc: FROZEN_DOC, missing: [] });
  const { version, settings } = JSON.parse([...items.values()][0]);
  expect(newTab().contentOf(FROZEN_DOC)).toEqual({ version, settings, input: FROZEN_DOC.input });
});

test('a draft of version 2 opens whole', async () => {
  const { localStorage, indexedDB } = JSON.parse(frozen('drafts-v2.json'));
  items = new Map(Object.entries(localStorage));
  await setMany(indexedDB, parts());
  await newTab().tidy();
  expect((await reloaded()).doc).toEqual(FROZEN_PROJECT_DOC);
});

test('the file in a draft of version 1 moves to IndexedDB, and the draft keeps its date', async () => {
  const input = { name: 'pair.cbor', base64: 'ggr2' };
  const settings = { source: 'json', target: 'json', format: 'cbor' };
  items.set(
    'ultimate-copy:draft:a',
    JSON.stringify({ version: 1, savedAt: 5, revision: 'r', settings, input }),
  );
  await newTab().tidy();
  expect([...items.values()].join()).not.toContain('ggr2');
  const { doc, revision } = await reloaded();
  const { name, blob } = doc.input as Attachment;
  expect([name, doc.format, [...new Uint8Array(await blob.arrayBuffer())]]).toEqual([
    'pair.cbor',
    'cbor',
    [0x82, 10, 0xf6],
  ]);
  expect([revision, newTab().list()[0].savedAt]).toEqual(['r', 5]);
});

test.each([
  [MOST_RECORD_CHARACTERS, 0],
  [MOST_RECORD_CHARACTERS + 1, 1],
])('a text of %i characters takes %i parts', async (length, count) => {
  const doc = { ...FROZEN_DOC, input: '1'.repeat(length) };
  await save(newTab(), { id: 'a' }, doc);
  expect([(await reloaded()).doc, await countParts()]).toEqual([doc, count]);
});

test('an edit of a project is written at once, and a large one replaces its part', async () => {
  const tab = newTab();
  const known = await save(tab, { id: 'a' }, FROZEN_PROJECT_DOC);
  const edited = { ...FROZEN_PROJECT_DOC, files: { 'app/row.h': 'struct Row;' } };
  const next = tab.write(known, tab.contentOf(edited)!);
  expect((await reloaded()).doc).toEqual(edited);
  const grown = { ...edited, files: { 'large.h': ' '.repeat(MOST_RECORD_CHARACTERS) } };
  await save(tab, next, grown);
  expect((await reloaded()).doc).toEqual(grown);
  await expect.poll(countParts).toBe(1);
});

test('a project is stored once, and goes with the last draft that has it', async () => {
  const tab = newTab();
  for (const id of ['a', 'b']) await save(tab, { id }, FROZEN_PROJECT_DOC);
  expect(await countParts()).toBe(1);
  await tab.remove('a');
  expect((await reloaded('b')).doc).toEqual(FROZEN_PROJECT_DOC);
  await newTab().remove('b');
  expect(await countParts()).toBe(0);
  await save(tab, { id: 'b' }, FROZEN_PROJECT_DOC);
  expect((await reloaded('b')).doc).toEqual(FROZEN_PROJECT_DOC);
});

test('a part that no draft names is deleted once it is old', async () => {
  await newTab().storeParts(FROZEN_PROJECT_DOC);
  await newTab().tidy();
  expect(await countParts()).toBe(1);
  vi.setSystemTime(Date.now() + 86_400_000);
  await newTab().tidy();
  expect(await countParts()).toBe(0);
});

test('a draft whose parts are gone opens with the rest, and names them', async () => {
  await save(
    newTab(),
    { id: 'a' },
    { ...FROZEN_PROJECT_DOC, input: { name: 'a.json', blob: new Blob(['1']) } },
  );
  vi.stubGlobal('indexedDB', new IDBFactory());
  expect(await reloaded()).toMatchObject({
    doc: { source: 'Row', input: '' },
    missing: ['a.json', 'the project'],
  });
});

test('two tabs on one draft both keep their work', async () => {
  const write = (known, input) => save(newTab(), known, { ...FROZEN_DOC, input });
  const shared = await write({ id: 'one' }, '0');
  const [first, second] = [await write(shared, '1'), await write(shared, '2')];
  expect([first.id, (await reloaded(first.id)).doc.input, (await reloaded(second.id)).doc.input]).toEqual([
    'one',
    '1',
    '2',
  ]);
});
