// The whole state as bytes: one line of JSON, then the input as it is. A #v1 link is the same, deflated.
import { decodeUtf8 } from '../engine/json/buffers.ts';
import { LIMITS } from '../engine/limits.ts';
import { DAMAGED, type Doc, NEWER, Unreadable, inputOf, settingsOf, storedSettings } from './document.ts';

export const SAVED_FILE_NAME = 'playground.ucopy';
const VERSION = 1;
const MAGIC = '{"ultimateCopy":';
const LINE_FEED = 0x0a;

export interface Saved {
  doc: Doc;
  /** The pane that was open. */
  pane?: string;
}

export function pack({ doc, pane }: Saved): Blob {
  const { input } = doc;
  const [name, content] = typeof input === 'string' ? [undefined, input] : [input.name, input.blob];
  const body = new Blob([content]);
  return new Blob([
    JSON.stringify({ ultimateCopy: VERSION, ...settingsOf(doc), pane, name, size: body.size }),
    '\n',
    body,
  ]);
}

export async function isSavedFile(file: Blob): Promise<boolean> {
  return (await file.slice(0, MAGIC.length).text()) === MAGIC;
}

export async function unpack(file: Blob): Promise<Saved> {
  const start = new Uint8Array(await file.slice(0, LIMITS.linkBytes).arrayBuffer());
  const end = start.indexOf(LINE_FEED);
  let header: Record<string, unknown>;
  try {
    header = { ...JSON.parse(decodeUtf8(start.subarray(0, Math.max(end, 0)))) };
  } catch {
    throw new Unreadable(DAMAGED);
  }
  const { ultimateCopy: version, pane, name, size } = header;
  if (typeof version === 'number' && version > VERSION) throw new Unreadable(NEWER);
  const body = file.slice(end + 1);
  if (version !== VERSION || body.size !== size) throw new Unreadable(DAMAGED);
  const settings = storedSettings(header);
  const bytes = await body.arrayBuffer();
  const input =
    typeof name === 'string' ? { name, blob: new Blob([bytes]) } : inputOf(decodeUtf8(new Uint8Array(bytes)));
  return { doc: { ...settings, input }, pane: typeof pane === 'string' ? pane : undefined };
}
