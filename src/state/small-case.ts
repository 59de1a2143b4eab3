// Makes a small case of the user's document, in a worker of its own, and leaves the document as it is.
import { proxy } from 'comlink';
import type { ShrinkPhase } from '../engine/shrink/index.ts';
import { EngineClient } from '../worker/client.ts';
import type { Summary } from '../worker/protocol.ts';
import type { SmallCase } from '../worker/shrink.ts';
import { type Doc, inputOf, jobSettingsOf } from './document.ts';

export interface SmallDoc extends Omit<SmallCase, 'settings'> {
  doc: Doc;
  summary: Summary;
  /** The target's dump(). */
  target?: string;
}

export type Shrinking =
  | { is: 'running'; phase: ShrinkPhase }
  | { is: 'crashed'; detail: string }
  | { is: 'done'; small: SmallDoc };

const contentOf = ({ input }: Doc): string | Blob => (typeof input === 'string' ? input : input.blob);

/** Undefined if the worker is stopped. */
async function shrinkIn(
  shrinker: EngineClient,
  whole: Doc,
  scrub: boolean,
  onPhase: (phase: ShrinkPhase) => void,
): Promise<SmallDoc | undefined> {
  const small = await shrinker.askAbout(whole.files, (session) =>
    session.shrink(jobSettingsOf(whole), contentOf(whole), scrub, proxy(onPhase)),
  );
  if (!small) return undefined;
  const { settings, json } = small;
  // The name of the user's file may be private too.
  const name = `small-case.${settings.format}`;
  const input = typeof json === 'string' ? inputOf(json, name) : { name, blob: new Blob([json as BlobPart]) };
  const doc = { ...settings, input };
  return shrinker.askAbout(doc.files, async (session) => {
    const summary = await session.run(
      { id: 0, settings: jobSettingsOf(doc), input: contentOf(doc) },
      undefined,
    );
    const target = await session.output({ of: 'view', view: 'target' });
    return { ...small, doc, summary, target: await target?.text() };
  });
}

/** Returns what cancels it. */
export function startShrinking(doc: Doc, scrub: boolean, onNews: (news: Shrinking) => void): () => void {
  let isOver = false;
  const end = (news?: Shrinking): void => {
    if (news && !isOver) onNews(news);
    isOver = true;
    shrinker.stop();
  };
  const shrinker = new EngineClient((detail) => end({ is: 'crashed', detail }));
  // Progress comes by a channel of its own, and may come late.
  const onPhase = (phase: ShrinkPhase): void => {
    if (!isOver) onNews({ is: 'running', phase });
  };
  void shrinkIn(shrinker, doc, scrub, onPhase).then((small) => small && end({ is: 'done', small }));
  return () => end();
}
