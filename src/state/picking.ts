// Choosing the types: by hand, or from the audit's list.
import { label } from '../engine/model/types.ts';
import type { AuditNote, AuditedType } from '../worker/protocol.ts';
import { type Doc, inputOf, jobSettingsOf } from './document.ts';
import { includingNamed, includingOnly } from './includes.ts';
import { peekAt, showCode } from './places.ts';
import { engine } from './runner.ts';
import { change, currentDoc, notify, typed, useStore } from './store.ts';

/** The page's own data, which is no loss to replace. */
let lastMade: string | undefined;

function madeInput(text: string): Partial<Doc> {
  lastMade = text;
  return { input: inputOf(text), format: 'json', dropKeys: [] };
}

export function typeByHand(side: 'source' | 'target', text: string): void {
  const doc = currentDoc();
  const declarations = includingNamed(doc, { ...doc, [side]: text }, useStore.getState().audit?.types ?? []);
  typed({ [side]: text, ...(declarations !== doc.declarations && { declarations }) });
}

function copyOf(type: AuditedType): Partial<Doc> {
  const { name, tree, writes } = type;
  const declarations = includingOnly(currentDoc().declarations, type);
  return { source: writes ? name : `nlohmann::${tree}`, target: name, tree, route: 'json', declarations };
}

export async function pickType(type: AuditedType): Promise<void> {
  const doc = currentDoc();
  const isMade = doc.input === lastMade;
  // A witness may have brought steps along.
  const changes = { ...copyOf(type), ...(isMade && { steps: [] }) };
  const input = isMade ? '' : typeof doc.input === 'string' ? doc.input : doc.input.blob;
  useStore.setState({ work: { is: 'running' } });
  await engine.cancelStaleWork();
  const sample = await engine.askAbout(doc.files, (session) =>
    session.sampleUnlessFitting(jobSettingsOf({ ...doc, ...changes }), input),
  );
  if (doc !== currentDoc() || /cancelled|crashed/.test(useStore.getState().work.is)) return;
  const picked = `Picked ${label(type)}`;
  if (sample === undefined) change(`${picked}.`, changes);
  else change(`${picked}, with a sample as the input.`, { ...changes, ...madeInput(sample) });
  useStore.setState({ pane: 'changes', selection: undefined });
  peekAt(undefined);
}

export async function takeSample(): Promise<void> {
  const doc = currentDoc();
  const isUntyped = /^(nlohmann::)?(ordered_)?json$/.test(doc.source.trim());
  const target = isUntyped ? doc.target : doc.source;
  const sample = await engine.askAbout(doc.files, (session) =>
    session.sampleUnlessFitting({ ...jobSettingsOf(doc), target }, ''),
  );
  if (doc !== currentDoc()) return;
  if (sample !== undefined) change('The input is now a sample.', madeInput(sample));
  else
    notify({
      topic: 'action',
      text: `No sample of ${label({ name: target })} could be made.`,
      isProblem: true,
    });
}

/** Runs the warning's witness. One that has none is shown in its editor. */
export function showWarning(type: AuditedType, { witness, copy, code, message }: AuditNote): void {
  if (witness === undefined) return code && showCode(code);
  change('The input is now a value that shows the warning.', {
    ...copyOf(type),
    ...copy,
    ...madeInput(witness),
  });
  useStore.setState({ pane: 'changes', selection: undefined });
  peekAt(code, message);
}
