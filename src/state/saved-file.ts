// The whole state as bytes: one line of JSON, then the input as it is. A link that Share makes is the same, deflated.
import { decodeUtf8 } from '../engine/json/buffers.ts';
import { LIMITS } from '../engine/limits.ts';
import { DAMAGED, type Doc, NEWER, Unreadable, inputOf, settingsOf, storedSettings } from './document.ts';
import { LATEST_VERSION, storedFields, versionFor } from './versions.ts';

export const SAVED_FILE_NAME = 'playground.ucopy';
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
    JSON.stringify({
      ultimateCopy: versionFor(doc),
      ...storedFields(settingsOf(doc)),
      pane,
      name,
      size: body.size,
    }),
    '\n',
    body,
  ]);
}

export async function isSavedFile(file: Blob): Promise<boolean> {
  return (await file.slice(0, MAGIC.length).text()) === MAGIC;
}

/** The bytes up to the first line feed; none if there is no such line. */
async function firstLine(file: Blob): Promise<Uint8Array> {
  // Only a large project makes a line longer than a link. Its escapes may double it.
  for (const most of [LIMITS.linkBytes, LIMITS.linkBytes + 2 * LIMITS.projectBytes]) {
    const start = new Uint8Array(await file.slice(0, most).arrayBuffer());
    const end = start.indexOf(LINE_FEED);
    if (end >= 0) return start.subarray(0, end);
  }
  return new Uint8Array();
}

export async function unpack(file: Blob): Promise<Saved> {
  const line = await firstLine(file);
  let header: Record<string, unknown>;
  try {
    header = { ...JSON.parse(decodeUtf8(line)) };
  } catch {
    throw new Unreadable(DAMAGED);
  }
  const { ultimateCopy: version, pane, name, size } = header;
  if (typeof version === 'number' && version > LATEST_VERSION) throw new Unreadable(NEWER);
  const body = file.slice(line.length + 1);
  if ((version !== 1 && version !== 2) || body.size !== size) throw new Unreadable(DAMAGED);
  const settings = storedSettings(header);
  const bytes = await body.arrayBuffer();
  const input =
    typeof name === 'string' ? { name, blob: new Blob([bytes]) } : inputOf(decodeUtf8(new Uint8Array(bytes)));
  return { doc: { ...settings, input }, pane: typeof pane === 'string' ? pane : undefined };
}
