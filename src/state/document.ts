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

export function inputOf(text: string, name: string = 'Pasted text'): Doc['input'] {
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
