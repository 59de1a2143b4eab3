// Results as a compiler prints them.
import type { Settings } from '../engine/copy/request.ts';
import { neededFiles } from '../engine/project/index.ts';
import { docOf } from '../state/document.ts';
import { encodeLink } from '../state/links.ts';
import type { Location } from './sources.ts';

/** Users' text may hold line breaks and escape codes, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function messageLine(
  { file, line, column }: Partial<Location>,
  severity: 'error' | 'warning' | 'note',
  text: string,
  kind?: string,
): string {
  const where = file === undefined ? 'ultimate-copy' : `${file}:${line}:${column}`;
  return printable(`${where}: ${severity}: ${text}${kind ? ` [${kind}]` : ''}`);
}

/** A link with only the files that the copy needs. Undefined if even that is too much. */
export async function linkTo(page: string, settings: Settings, json: string): Promise<string | undefined> {
  const files = Object.fromEntries(neededFiles(settings).map((path) => [path, settings.files[path]]));
  const fragment = await encodeLink({ doc: docOf({ ...settings, files, json }) });
  return fragment && page.replace(/#.*/, '') + fragment;
}
