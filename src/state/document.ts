// What a user works on, and what links, drafts and saved files hold.
import { type Request, type Settings, readSettings, withDefaults } from '../engine/copy/request.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import type { JobSettings } from '../worker/protocol.ts';

/** Input that no editor shows: a binary file, or text that is too large. */
export interface Attachment {
  name: string;
  blob: Blob;
}

export interface Doc extends Settings {
  input: string | Attachment;
}

export function docOf({ json, ...types }: Request & { json: string }): Doc {
  return { ...withDefaults(types), input: inputOf(json) };
}

export function settingsOf({ input: _, ...settings }: Doc): Settings {
  return settings;
}

export function jobSettingsOf({ input: _, files: _files, ...settings }: Doc): JobSettings {
  return settings;
}

const PASTED_NAME = 'Pasted text';
const SLICE_CHARACTERS = 2_000_000;

/** Encodes the text a slice at a time, so that the page goes on. */
export async function pastedAttachment(text: string): Promise<Attachment> {
  const slices: Blob[] = [];
  for (let start = 0; start < text.length;) {
    await new Promise((resolve) => setTimeout(resolve));
    let end = start + SLICE_CHARACTERS;
    // No slice may end inside a surrogate pair.
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    slices.push(new Blob([text.slice(start, end)]));
    start = end;
  }
  return { name: PASTED_NAME, blob: new Blob(slices) };
}

export function inputOf(text: string, name: string = PASTED_NAME): Doc['input'] {
  return text.length > THRESHOLDS.editorBytes ? { name, blob: new Blob([text]) } : text;
}

/** Stored state that cannot be opened. The message completes "This link …" or "This file …". */
export class Unreadable extends Error {}

export const DAMAGED = 'is damaged or cut short.';
export const NEWER =
  'was made by a newer version of Ultimate Copy. Reload the page to update, and open it again.';

export function storedSettings(value: unknown): Settings {
  const settings = readSettings(value);
  if (typeof settings === 'string') throw new Unreadable(`cannot be opened. ${settings}`);
  return settings;
}
