// What an opened file holds.
import type { Settings } from '../engine/copy/request.ts';
import { CPP_FILE } from '../engine/cpp/project.ts';
import { FORMAT_NAMES, type FormatName } from '../engine/formats/format.ts';
import { FORMATS } from '../engine/formats/index.ts';
import { decodeUtf8 } from '../engine/json/buffers.ts';
import { THRESHOLDS, plural } from '../engine/limits.ts';
import { runRequest } from '../engine/report.ts';
import { cleanFile, decodeFile } from '../engine/text/decode.ts';
import type { Files } from './file-changes.ts';

export type OpenedFile = { note?: string } & (
  | { is: 'header'; text: string }
  | { is: 'data'; format: Settings['format']; content: string | Blob }
);

export interface OpenedProject {
  files: Files;
  note?: string;
}

const TEXT = /\.(\w*json\w*|txt|md|log)$/i;
const EXTENSIONS: Readonly<Record<FormatName, RegExp>> = {
  cbor: /\.cbor$/i,
  msgpack: /\.(msgpack|mpk|mp)$/i,
  bson: /\.bson$/i,
  ubjson: /\.(ubjson|ubj)$/i,
  bjdata: /\.(bjdata|bjd)$/i,
};

function readsAs(json: Uint8Array, format: Settings['format']): boolean {
  return runRequest({ json, format, source: 'json', target: 'json' }).outcome === 'ok';
}

export async function readFile(file: Blob, name: string): Promise<OpenedFile> {
  const raw = new Uint8Array(await file.arrayBuffer());
  // A copy of the bytes, since the file may change on disk.
  const binary = (format: FormatName, note?: string): OpenedFile => ({
    is: 'data',
    format,
    content: new Blob([raw]),
    note,
  });
  const named = FORMAT_NAMES.find((format) => EXTENSIONS[format].test(name));
  if (named) return binary(named);
  const { bytes, note } = cleanFile(raw);
  if (CPP_FILE.test(name))
    return { is: 'header', text: decodeUtf8(bytes), note: note?.replace(/ json::parse.*/, '') };
  const fitting =
    TEXT.test(name) || readsAs(bytes, 'json') ? [] : FORMAT_NAMES.filter((format) => readsAs(raw, format));
  if (fitting.length > 0)
    return binary(
      fitting[0],
      `The file's name does not say its format. It reads as ${fitting.map((format) => FORMATS[format].title).join(' and as ')}.`,
    );
  return {
    is: 'data',
    format: 'json',
    content: bytes.length > THRESHOLDS.editorBytes ? new Blob([bytes as BlobPart]) : decodeUtf8(bytes),
    note,
  };
}

function naming([first, ...others]: string[]): string {
  return others.length > 0 ? `${first} and ${plural(others.length, 'other file')}` : first;
}

export async function readProject(entries: { path: string; file: Blob }[]): Promise<OpenedProject> {
  const files: Files = {};
  const [guessed, unread]: string[][] = [[], []];
  for (const { path, file } of entries) {
    const raw = await file.arrayBuffer().catch(() => void unread.push(path));
    if (!raw) continue;
    const { text, encoding } = decodeFile(new Uint8Array(raw));
    files[path] = text;
    if (encoding === 'Windows-1252') guessed.push(path);
  }
  const notes = [
    unread.length > 0 && `${naming(unread)} could not be read.`,
    guessed.length > 0 &&
      `Read ${naming(guessed)} as Windows-1252. If the letters look wrong, save as UTF-8.`,
  ];
  return { files, note: notes.filter(Boolean).join(' ') || undefined };
}
