// What an opened file holds.
import type { Settings } from '../engine/copy/request.ts';
import { CPP_FILE } from '../engine/cpp/project.ts';
import { FORMAT_NAMES, type FormatName } from '../engine/formats/format.ts';
import { FORMATS } from '../engine/formats/index.ts';
import { decodeUtf8 } from '../engine/json/buffers.ts';
import { THRESHOLDS, plural } from '../engine/limits.ts';
import { runRequest } from '../engine/report.ts';
import { type CodePage, isCodePage } from '../engine/text/code-pages.ts';
import { cleanFile, needsCodePage } from '../engine/text/decode.ts';
import type { Files } from './file-changes.ts';

export interface Reading {
  note?: string;
  /** The code page of what was no Unicode. Another may be the right one. */
  codePage?: CodePage;
}

export type OpenedFile = Reading &
  ({ is: 'header'; text: string } | { is: 'data'; format: Settings['format']; content: string | Blob });

export interface OpenedProject extends Reading {
  files: Files;
  /** The paths of those that are in `codePage`. */
  foreign: string[];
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

/** One guess for all the files, since a few words in each say more together. */
async function guessFor(files: Uint8Array[]): Promise<CodePage | undefined> {
  const foreign = files.filter(needsCodePage);
  if (foreign.length === 0) return undefined;
  const { guessCodePage } = await import('../engine/text/guess.ts');
  return guessCodePage(new Uint8Array(await new Blob(foreign as BlobPart[]).arrayBuffer()));
}

export async function readFile(file: Blob, name: string, chosen?: CodePage): Promise<OpenedFile> {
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
  const { bytes, note, encoding } = cleanFile(raw, chosen ?? (await guessFor([raw])));
  const codePage = isCodePage(encoding) ? encoding : undefined;
  if (CPP_FILE.test(name))
    return { is: 'header', text: decodeUtf8(bytes), note: note?.replace(/ json::parse.*/, ''), codePage };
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
    codePage,
  };
}

function naming([first, ...others]: string[]): string {
  return others.length > 0 ? `${first} and ${plural(others.length, 'other file')}` : first;
}

/** Asking the browser costs more than reading, so all are read as one. That fails if any cannot be read. */
async function contentsOf(files: Blob[]): Promise<(Uint8Array | undefined)[]> {
  const whole = await new Blob(files).arrayBuffer().catch(() => undefined);
  let start = 0;
  if (whole?.byteLength === files.reduce((sum, { size }) => sum + size, 0))
    return files.map(({ size }) => new Uint8Array(whole.slice(start, (start += size))));
  return Promise.all(
    files.map((file) =>
      file.arrayBuffer().then(
        (raw) => new Uint8Array(raw),
        () => undefined,
      ),
    ),
  );
}

export async function readProject(
  entries: { path: string; file: Blob }[],
  chosen?: CodePage,
): Promise<OpenedProject> {
  const raws = new Map<string, Uint8Array>();
  const [foreign, unread]: string[][] = [[], []];
  for (const [index, raw] of (await contentsOf(entries.map(({ file }) => file))).entries()) {
    if (raw) raws.set(entries[index].path, raw);
    else unread.push(entries[index].path);
  }
  const page = chosen ?? (await guessFor([...raws.values()]));
  const files: Files = {};
  for (const [path, raw] of raws) {
    const { bytes, encoding } = cleanFile(raw, page && needsCodePage(raw) ? page : undefined);
    files[path] = decodeUtf8(bytes);
    if (encoding === (page ?? 'Windows-1252')) foreign.push(path);
  }
  const notes = [
    unread.length > 0 && `${naming(unread)} could not be read.`,
    foreign.length > 0 && `Read ${naming(foreign)} as ${page ?? 'Windows-1252'}.`,
  ];
  return { files, foreign, note: notes.filter(Boolean).join(' ') || undefined, codePage: page };
}
