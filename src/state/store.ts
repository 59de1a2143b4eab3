import { create } from 'zustand';
import type { Repairs } from '../engine/advice/fixes/index.ts';
import type { Stage, View } from '../engine/copy/request.ts';
import type {
  Advice,
  Audit,
  BuildNews,
  CodeSpot,
  Outlook,
  Spot,
  StepChoice,
  Summary,
  TextRange,
} from '../worker/protocol.ts';
import { type Doc, docOf } from './document.ts';
import type { HelpPlace } from './help.ts';
import { PANES, type Pane } from './panes.ts';
import type { Saved } from './saved-file.ts';

export type EditorName = 'json' | 'declarations' | 'files';
/** The name of a text that an editor can hold. */
export type TextKey = 'json' | 'declarations' | `file:${string}` | `step:${number}`;
export type DialogName = 'examples' | 'drafts' | 'options' | 'share' | 'help';

export interface Notice {
  /** A new notice replaces the one of the same topic. */
  topic: 'undo' | 'link' | 'file' | 'storage' | 'update' | 'action';
  text: string;
  isProblem?: boolean;
  action?: { label: string; run(): void };
  choice?: { label: string; value: string; options: [string, string][]; onChange(value: string): void };
}

export type Work =
  | { is: 'idle' | 'cancelled' }
  | { is: 'running'; stage?: Stage | 'read' | 'folder'; progress?: { done: number; total: number } }
  | { is: 'crashed'; detail: string };

export interface State {
  /** Undefined until a link or a draft has been read. */
  doc?: Doc;
  /** Counts the documents that were opened. Results of an earlier one are never kept on show. */
  opened: number;
  work: Work;
  summary?: Summary;
  /** The document that `summary` is about. */
  summaryOf?: Doc;
  outlook?: Outlook;
  advice?: Advice;
  /** The document that `advice` is about. Its fixes apply to no other. */
  adviceOn?: Doc;
  /** All the fixes together, and the document that they were tried on. */
  repairs?: Repairs;
  repairsOn?: Doc;
  news?: BuildNews;
  /** The document that `news` is about. */
  newsOn?: Doc;
  audit?: Audit;
  /** The document that `audit` is about. */
  auditOf?: Doc;
  auditWork: Work;
  stepChoices: StepChoice[];
  pane: Pane;
  treeView: View | 'sax';
  editor: EditorName;
  /** What stands under the data on a wide screen. It follows `editor`, whenever that is C++. */
  codeTab: Exclude<EditorName, 'json'>;
  /** The project's file that is open. */
  file?: string;
  /** A place to show. Each request is a new object, so that the same place can be asked for twice. */
  selection?: { key: TextKey; range: TextRange; spot?: Spot };
  /** C++ to show together with the data, for as long as `text` is what holds it. */
  peek?: { code: CodeSpot; text: string; caption?: string };
  dialog?: DialogName;
  /** Where Help opens. */
  helpPlace?: HelpPlace;
  notices: Notice[];
}

export const useStore = create<State>(() => ({
  opened: 0,
  work: { is: 'idle' },
  auditWork: { is: 'idle' },
  stepChoices: [],
  pane: 'changes',
  treeView: 'tree',
  editor: 'json',
  codeTab: 'declarations',
  notices: [],
}));

useStore.subscribe(({ editor, codeTab }) => {
  if (editor !== 'json' && editor !== codeTab) useStore.setState({ codeTab: editor });
});

const BLANK = docOf({ json: '', source: '', target: '' });

export function currentDoc(): Doc {
  return useStore.getState().doc ?? BLANK;
}

export function useDoc<T>(select: (doc: Doc) => T): T {
  return useStore(({ doc }) => select(doc ?? BLANK));
}

export function showHelp(helpPlace: HelpPlace): void {
  useStore.setState({ dialog: 'help', helpPlace });
}

export function dismiss(...topics: Notice['topic'][]): void {
  const { notices } = useStore.getState();
  const kept = notices.filter(({ topic }) => !topics.includes(topic));
  if (kept.length < notices.length) useStore.setState({ notices: kept });
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  useStore.setState(({ notices }) => ({ notices: [...notices, notice] }));
}

function edit(changes: Partial<Doc>): void {
  useStore.setState({ doc: { ...currentDoc(), ...changes } });
}

const undoable: { text: string; before: Partial<Doc>; after: Partial<Doc> }[] = [];

function offerUndo(): void {
  const last = undoable.at(-1);
  if (!last) return dismiss('undo');
  const run = (): void => {
    undoable.pop();
    edit(last.before);
    offerUndo();
  };
  notify({ topic: 'undo', text: last.text, action: { label: 'Undo', run } });
}

/** An edit that the page makes for the user, who can take it back. */
export function change(text: string, changes: Partial<Doc>): void {
  const before = Object.fromEntries(Object.entries(currentDoc()).filter(([field]) => field in changes));
  undoable.push({ text, before, after: changes });
  edit(changes);
  offerUndo();
}

/** An edit by the user's own hand. Undo would now throw away what was typed, so it is no longer offered. */
export function typed(changes: Partial<Doc>): void {
  const touched = undoable.findLastIndex(({ after }) => Object.keys(changes).some((field) => field in after));
  if (touched >= 0) {
    undoable.splice(0, touched + 1);
    if (undoable.length === 0) dismiss('undo');
  }
  edit(changes);
}

export function show({ doc, pane }: Saved): void {
  undoable.length = 0;
  dismiss('undo', 'link', 'file', 'action');
  useStore.setState((state) => ({
    doc,
    opened: state.opened + 1,
    pane: PANES.find((each) => each === pane) ?? state.pane,
    editor: 'json',
    codeTab: 'declarations',
    file: undefined,
    selection: undefined,
    peek: undefined,
    news: undefined,
    repairs: undefined,
    dialog: undefined,
  }));
}
