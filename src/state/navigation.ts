// Which draft this tab is on, and how links, Back and Forward move between drafts.
// Whatever is opened becomes a draft of its own with its first edit, so opening never destroys one.
import { connectPartKeeper } from '../worker/storage-client.ts';
import { type Doc, Unreadable, docOf } from './document.ts';
import { type Content, type Draft, Drafts, newId } from './drafts.ts';
import { CONTAINER_EXAMPLES } from './examples/containers.ts';
import { saveFile } from './export.ts';
import { type HelpPlace, helpPlaceAt } from './help.ts';
import { decodeLink } from './links.ts';
import type { Saved } from './saved-file.ts';
import { currentDoc, dismiss, notify, show, showHelp, useStore } from './store.ts';

const SAVE_DELAY_MS = 300;
/** Long declarations take a while to write, so they wait for a real pause. Leaving the page saves at once. */
const CHARACTERS_PER_MS = 500;

export const drafts = new Drafts(() => localStorage, connectPartKeeper);

/** `saved` is the document as storage has it, or as it was opened. `revision` is absent until it is stored. */
let current: { id: string; revision?: string; saved?: Doc; isEdited?: boolean; isStoring?: boolean } = {
  id: newId(),
};
/** Drafts that storage has not taken. They stay within reach of Back, and keep the tab from closing unasked. */
const unsaved = new Map<string, Doc>();
let timer: ReturnType<typeof setTimeout> | undefined;
let navigations = 0;

export const pageAddress = (): string => location.href.split('#')[0];

function warnUnsaved(): void {
  notify({
    topic: 'storage',
    text: 'This draft is not being saved: the browser’s storage is full or blocked.',
    isProblem: true,
    action: { label: 'Save as a file', run: () => void saveFile() },
  });
}

function write(draft: typeof current, content: Content): void {
  const { id } = draft;
  try {
    Object.assign(draft, drafts.write(draft, content));
  } catch {
    return warnUnsaved();
  }
  dismiss('storage');
  unsaved.delete(id);
  if (draft.id === id || draft !== current) return;
  history.replaceState({ draft: draft.id }, '');
  notify({
    topic: 'action',
    text: 'Another tab changed this draft, so yours goes on as a copy. Both are under Drafts.',
  });
}

async function store(draft: typeof current, doc: Doc): Promise<void> {
  unsaved.set(draft.id, doc);
  if (draft.isStoring) return;
  const ready = drafts.contentOf(doc);
  if (ready) return write(draft, ready);
  draft.isStoring = true;
  const content = await drafts.storeParts(doc).catch(warnUnsaved);
  draft.isStoring = false;
  if (content) write(draft, content);
  if (draft.saved && draft.saved !== doc) await store(draft, draft.saved);
}

export function saveDraft(): void {
  clearTimeout(timer);
  const [draft, doc] = [current, useStore.getState().doc];
  if (!doc || doc === draft.saved) return;
  draft.saved = doc;
  void store(draft, doc);
}

function enter(saved: Saved, draft?: Pick<Draft, 'id'> & Partial<Draft>): void {
  saveDraft();
  current = {
    id: draft?.id ?? newId(),
    revision: draft?.revision,
    saved: saved.doc,
    isEdited: draft !== undefined,
  };
  show(saved);
  if (draft?.missing?.length)
    notify({
      topic: 'file',
      text: `The browser did not keep ${draft.missing.join(' and ')}. Open it again; your types are as you left them.`,
    });
}

async function draftToEnter(
  id: string | undefined,
): Promise<(Pick<Draft, 'id'> & Partial<Draft>) | undefined> {
  const kept = id === undefined ? undefined : unsaved.get(id);
  const stored = id === undefined ? undefined : await drafts.read(id);
  if (id !== undefined && kept) return { id, revision: stored?.revision, doc: kept };
  const latest = drafts.list().at(0);
  return stored ?? (latest && drafts.read(latest.id));
}

async function enterDraft(id: string | undefined): Promise<void> {
  const turn = ++navigations;
  const draft = await draftToEnter(id);
  if (turn !== navigations) return;
  enter({ doc: draft?.doc ?? docOf(CONTAINER_EXAMPLES[0].request) }, draft);
  if (draft && !location.hash) history.replaceState({ draft: draft.id }, '');
}

export function openDraft(id: string): void {
  saveDraft();
  history.pushState({ draft: id }, '', pageAddress());
  void enterDraft(id);
}

/** For an opened file, which no address leads back to. */
export function startDraft(saved: Saved): void {
  const id = newId();
  enter(saved, { id });
  history.pushState({ draft: id }, '', pageAddress());
  current.saved = undefined;
  saveDraft();
}

/** An address in Help leaves the work as it is. */
async function followHelpAddress(place: HelpPlace): Promise<void> {
  const isOpen = useStore.getState().doc !== undefined;
  history.replaceState(isOpen ? { draft: current.id } : null, '', pageAddress());
  if (!isOpen) await enterDraft(undefined);
  showHelp(place);
}

async function followAddress(): Promise<void> {
  const helpPlace = helpPlaceAt(location.hash);
  if (helpPlace !== undefined) return followHelpAddress(helpPlace);
  const turn = ++navigations;
  saveDraft();
  let saved: Saved | undefined;
  let problem: string | undefined;
  try {
    saved = await decodeLink(location.hash);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    problem = `This link ${error.message}`;
  }
  if (turn !== navigations) return;
  if (saved) enter(saved);
  else if (!problem || !useStore.getState().doc)
    await enterDraft((history.state as { draft?: string } | null)?.draft);
  if (problem) notify({ topic: 'link', text: problem, isProblem: true });
}

function onEdit(): void {
  // The link stays in the history as it was, and the address no longer claims to be what is shown.
  if (location.hash) history.pushState({ draft: current.id }, '', pageAddress());
  else if (!current.isEdited) history.replaceState({ draft: current.id }, '');
  current.isEdited = true;
  clearTimeout(timer);
  timer = setTimeout(saveDraft, SAVE_DELAY_MS + currentDoc().declarations.length / CHARACTERS_PER_MS);
}

export function startNavigation(): void {
  useStore.subscribe((state, previous) => {
    if (state.doc !== previous.doc && state.opened === previous.opened) onEdit();
  });
  addEventListener('popstate', () => void followAddress());
  document.addEventListener('visibilitychange', saveDraft);
  addEventListener('beforeunload', (event) => {
    saveDraft();
    if (unsaved.size > 0) event.preventDefault();
  });
  // Where IndexedDB is blocked, the drafts stay as they are.
  void followAddress().then(() => drafts.tidy().catch(() => undefined));
}
