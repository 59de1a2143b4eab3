import { PLATFORM_NAMES, type PlatformName } from '../cpp/platform.ts';
import * as v from 'valibot';
import type { Place } from '../cpp/rejection.ts';
import { CBOR_TAG_HANDLERS, FORMAT_NAMES, type FormatName } from '../formats/format.ts';
import { LIBRARIES, type Library } from '../json/library.ts';

export const ROUTES = ['json', 'ranges-to', 'deserialise'] as const;
export type Route = (typeof ROUTES)[number];
export const VIEWS = ['input', 'source', 'tree', 'target', 'back'] as const;
export type View = (typeof VIEWS)[number];
export const STAGES = ['parse', 'load', 'step', 'copy', 'back'] as const;
export type Stage = (typeof STAGES)[number];
export type Outcome = 'ok' | 'throws' | 'undefined' | 'compile-error' | 'refused';

export interface Step {
  op: string;
  pointer?: string;
  json?: string;
  /** For the op `code`: statements on `json& j`. */
  code?: string;
}

/** Everything about a copy but its data. */
export interface TypesRequest {
  source: string;
  target: string;
  /** C++ text: the user's own header. */
  declarations?: string;
  /** A project, by path. The declarations may include any of them. */
  files?: Record<string, string>;
  /** As after -D. */
  defines?: string[];
  platform?: PlatformName;
  route?: Route;
  tree?: 'json' | 'ordered_json';
  library?: Library;
  ignoreComments?: boolean;
  /** The usual adl_serializer: null is nullopt. */
  optionalAdapter?: boolean;
  /** A parser callback that discards these keys. */
  dropKeys?: string[];
  steps?: Step[];
  /** What `json` holds. */
  format?: 'json' | FormatName;
  cborTags?: (typeof CBOR_TAG_HANDLERS)[number];
}

export interface Request extends TypesRequest {
  /** Bytes reach the parser as they would reach the library. */
  json: string | Uint8Array;
}

/** A request's settings, with every default filled in. */
export type Settings = Required<TypesRequest>;

/** The object itself is kept, since what was read from it is remembered by its identity. */
function isFileTable(files: unknown): boolean {
  return (
    typeof files === 'object' &&
    files !== null &&
    !Array.isArray(files) &&
    Object.values(files).every((text) => typeof text === 'string')
  );
}

const SettingsSchema: v.GenericSchema<TypesRequest, Settings> = v.object({
  source: v.string(),
  target: v.string(),
  declarations: v.optional(v.string(), ''),
  files: v.optional(
    v.custom<Record<string, string>>(isFileTable, 'a path and a text for each file'),
    () => ({}),
  ),
  defines: v.optional(v.array(v.string()), () => []),
  platform: v.optional(v.picklist(PLATFORM_NAMES), 'linux-x64'),
  route: v.optional(v.picklist(ROUTES), 'json'),
  tree: v.optional(v.picklist(['json', 'ordered_json']), 'json'),
  library: v.optional(v.picklist(LIBRARIES), '3.12.0'),
  ignoreComments: v.optional(v.boolean(), false),
  optionalAdapter: v.optional(v.boolean(), false),
  dropKeys: v.optional(v.array(v.string()), () => []),
  steps: v.optional(
    v.array(
      v.object({
        op: v.string(),
        pointer: v.optional(v.string()),
        json: v.optional(v.string()),
        code: v.optional(v.string()),
      }),
    ),
    () => [],
  ),
  format: v.optional(v.picklist(['json', ...FORMAT_NAMES]), 'json'),
  cborTags: v.optional(v.picklist(CBOR_TAG_HANDLERS), 'error'),
});

/** The settings of a request, or a sentence on what is wrong with it. */
export function readSettings(request: unknown): Settings | string {
  const result = v.safeParse(SettingsSchema, request);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = v.getDotPath(issue);
  if (!field) return 'The request must be an object.';
  return issue.input === undefined
    ? `The field "${field}" is missing.`
    : `The field "${field}" must be ${issue.type === 'custom' ? issue.message : issue.expected}, not ${issue.received.slice(0, 60)}.`;
}

/** The whole text that a place stands in. */
export function textOf(settings: Settings, { text, file = '', step = 0 }: Place): string {
  if (text === 'file') return settings.files[file] ?? '';
  return text === 'step' ? (settings.steps[step]?.code ?? '') : text === 'library' ? '' : settings[text];
}

export function withDefaults(request: TypesRequest): Settings {
  return v.parse(SettingsSchema, request);
}
