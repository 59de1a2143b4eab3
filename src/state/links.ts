// The two forms of link. Both keep everything in the fragment, which no server sees.
import type { Request } from '../engine/copy/request.ts';
import { encodeUtf8 } from '../engine/json/buffers.ts';
import { LIMITS, formatSize } from '../engine/limits.ts';
import { fromBase64Url, toBase64Url } from './base64.ts';
import { DAMAGED, NEWER, Unreadable, inputOf, storedSettings } from './document.ts';
import { type Saved, pack, unpack } from './saved-file.ts';
import { LATEST_VERSION, versionFor } from './versions.ts';
import { deflate, inflate } from './zlib.ts';

const JSON_FIELDS = ['steps', 'dropKeys', 'defines', 'files'];
const COMMA_LISTS = ['dropKeys', 'defines'];
/** After `#v2=`, says that written fields follow. */
const FIELDS = 'fields&';
const SWITCHES = ['ignoreComments', 'optionalAdapter'];
const TOO_LARGE = `holds more than ${formatSize(LIMITS.linkBytes)}.`;

/** The `#v1=` or `#v2=` fragment; undefined if the state is too large for any link. */
export async function encodeLink(saved: Saved): Promise<string | undefined> {
  const packed = pack(saved);
  return packed.size > LIMITS.linkBytes
    ? undefined
    : `#v${versionFor(saved.doc)}=${toBase64Url(await deflate(packed))}`;
}

/** The `#json=` fragment. */
export function plainLink(request: Request & { json: string }): string {
  const fields = Object.entries(request).map(
    ([name, value]) =>
      `${name}=${encodeURIComponent(typeof value === 'string' ? value : JSON.stringify(value))}`,
  );
  const version = versionFor(request);
  return `#${version === 1 ? '' : `v${version}=${FIELDS}`}${fields.join('&')}`;
}

function fieldValue(name: string, text: string): unknown {
  if (SWITCHES.includes(name))
    return /^(true|1|)$/.test(text) ? true : /^(false|0)$/.test(text) ? false : text;
  if (COMMA_LISTS.includes(name) && !text.startsWith('[')) return text.split(',').filter(Boolean);
  return JSON_FIELDS.includes(name) ? JSON.parse(text) : text;
}

function decodePlain(fragment: string): Saved {
  const fields = new Map<string, unknown>([
    ['source', 'nlohmann::json'],
    ['target', 'nlohmann::json'],
  ]);
  let size = 0;
  for (const pair of fragment.split('&')) {
    // Not URLSearchParams, which would turn the plus of 1e+5 into a space.
    const [, name, encoded] = /^([^=]*)=?([^]*)$/.exec(pair) ?? [];
    try {
      const text = decodeURIComponent(encoded);
      size += encodeUtf8(text).length;
      // Scripts that do use it write "unsigned+int", and a plus has no place between the words of a type.
      fields.set(
        name,
        fieldValue(
          name,
          /^(source|target)$/.test(name) && !encoded.includes('%20')
            ? decodeURIComponent(encoded.replaceAll('+', ' '))
            : text,
        ),
      );
    } catch {
      throw new Unreadable(`is damaged in its field "${name.slice(0, 40)}".`);
    }
  }
  if (size > LIMITS.linkBytes) throw new Unreadable(TOO_LARGE);
  const json = fields.get('json');
  return {
    doc: {
      ...storedSettings(Object.fromEntries(fields)),
      input: inputOf(typeof json === 'string' ? json : ''),
    },
  };
}

/** Undefined for a fragment that is no link of ours. */
export async function decodeLink(hash: string): Promise<Saved | undefined> {
  const fragment = hash.replace(/^#/, '');
  const [, version, data] = /^v(\d+)=([^]*)$/.exec(fragment) ?? [];
  if (version === undefined)
    return /(^|&)(json|source|target)=/.test(fragment) ? decodePlain(fragment) : undefined;
  if (Number(version) > LATEST_VERSION) throw new Unreadable(NEWER);
  if (data.startsWith(FIELDS)) return decodePlain(data.slice(FIELDS.length));
  let packed: Blob | undefined;
  try {
    packed = await inflate(fromBase64Url(data), LIMITS.linkBytes);
  } catch {
    throw new Unreadable(DAMAGED);
  }
  if (!packed) throw new Unreadable(TOO_LARGE);
  return unpack(packed);
}
