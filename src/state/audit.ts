// Keeps the list of types and their warnings in step with the C++. It has a worker of its own, so no verdict waits for it.
import { proxy } from 'comlink';
import { EngineClient } from '../worker/client.ts';
import { hasFiles } from '../worker/file-changes.ts';
import type { AuditProgress, JobSettings } from '../worker/protocol.ts';
import { type Doc, docOf, jobSettingsOf } from './document.ts';
import { hasOnlyIncludes } from './includes.ts';
import { currentDoc, useStore } from './store.ts';

const PAUSE_MS = 300;
/** The audit holds still for this long after an edit, and leaves the cores to the verdict. */
const HOLD_MS = 500;
const PROGRESS_MS = 300;

const auditor = new EngineClient((detail) => useStore.setState({ auditWork: { is: 'crashed', detail } }));
let latest = 0;
let editedAt = 0;
let isWhole = false;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Picking a type rewrites the includes, which changes nothing in the project. */
function ownDeclarations({ declarations, files }: Doc): string {
  return hasOnlyIncludes(declarations) && hasFiles(files) ? '' : declarations;
}

function buildOf(doc: Doc): JobSettings {
  const { defines, platform, library, optionalAdapter } = doc;
  const build = { declarations: ownDeclarations(doc), defines, platform, library, optionalAdapter };
  return jobSettingsOf(docOf({ json: '', source: '', target: '', ...build }));
}

const BUILD_FIELDS = ['files', 'defines', 'platform', 'library', 'optionalAdapter'] as const;

function isSameBuild(a: Doc, b: Doc): boolean {
  return BUILD_FIELDS.every((field) => a[field] === b[field]) && ownDeclarations(a) === ownDeclarations(b);
}

async function untilTypingPauses(): Promise<void> {
  while (Date.now() - editedAt < HOLD_MS) await new Promise((resolve) => setTimeout(resolve, 50));
}

export async function runAudit(): Promise<void> {
  const [id, doc] = [++latest, currentDoc()];
  useStore.setState({ auditWork: { is: 'running' } });
  // After an edit, a whole list stays until the new one is whole.
  const grows = !isWhole;
  let toldAt = 0;
  const onProgress = proxy(async (...[done, total, soFar]: Parameters<AuditProgress>) => {
    if (id !== latest) return;
    if (Date.now() - toldAt >= PROGRESS_MS) {
      toldAt = Date.now();
      useStore.setState({ auditWork: { is: 'running', progress: { done, total } } });
    }
    if (grows && soFar?.types.length) useStore.setState({ audit: soFar, auditOf: doc });
    await untilTypingPauses();
  });
  // It ends the audit before it, and keeps the worker with all that it has found.
  const audit = await auditor.askAbout(doc.files, (session) => session.audit(buildOf(doc), onProgress));
  if (!audit || id !== latest) return;
  // Progress comes by a channel of its own, and may come late.
  latest++;
  isWhole = true;
  useStore.setState({ audit, auditOf: doc, auditWork: { is: 'idle' } });
}

function halt(is: 'idle' | 'cancelled'): void {
  latest++;
  clearTimeout(timer);
  auditor.stop();
  useStore.setState({ auditWork: { is } });
}

export function cancelAudit(): void {
  halt('cancelled');
}

export function startAuditing(): void {
  useStore.subscribe(({ doc, opened }, previous) => {
    if (doc !== previous.doc && opened === previous.opened) editedAt = Date.now();
    if (!doc || doc === previous.doc || (previous.doc && isSameBuild(doc, previous.doc))) return;
    const hasCode = doc.declarations.trim() !== '' || hasFiles(doc.files);
    const isNew = opened !== previous.opened;
    if (!hasCode || isNew) {
      isWhole = false;
      halt('idle');
      useStore.setState({ audit: undefined, auditOf: undefined });
    }
    if (!hasCode) return;
    latest++;
    clearTimeout(timer);
    useStore.setState({ auditWork: { is: 'running' } });
    timer = setTimeout(() => void runAudit(), isNew && hasFiles(doc.files) ? 0 : PAUSE_MS);
  });
}
