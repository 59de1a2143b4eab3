// Types from data.
import type { Request, TypesRequest } from '../../copy/request.ts';
import { runRequest } from '../../report.ts';
import { GUARDED_ADAPTER, standardHeadersFor } from './headers.ts';
import { Inferrer } from './inferrer.ts';
import { unused } from './names.ts';

export interface InferOptions extends Pick<
  TypesRequest,
  'library' | 'tree' | 'format' | 'cborTags' | 'dropKeys'
> {
  /** The narrowest number types that hold this data, rather than int, int64_t and double. */
  narrowest?: boolean;
  /** Declarations that the new ones will stand beside, whose names are taken. */
  beside?: string;
}

/** Ready to spread into a request, with `type` as its source or target. */
export interface Inference {
  type: string;
  declarations: string;
  optionalAdapter?: boolean;
  ignoreComments?: boolean;
  /** The library's what(), if the data cannot be read; the type is then nlohmann::json. */
  error?: string;
}

export function infer(json: Request['json'], options: InferOptions = {}): Inference {
  // ordered_json keeps the keys as they were written, which is how people expect the members.
  const request = {
    ...options,
    json,
    source: 'nlohmann::ordered_json',
    target: 'nlohmann::ordered_json',
    tree: 'ordered_json',
  } as const;
  const strict = runRequest(request);
  const { tree, views } = strict.failure ? runRequest({ ...request, ignoreComments: true }) : strict;
  if (views.input === undefined)
    return { type: 'nlohmann::json', declarations: '', error: strict.failure?.message };
  const inferrer = new Inferrer(tree, {
    ordered: options.tree === 'ordered_json',
    narrowest: options.narrowest === true,
    makesStructs: true,
  });
  const root = inferrer.typeFor([views.input], { key: '', depth: 0 });
  return {
    ...inferrer.shapes.declare(root, inferrer.json, options.beside?.match(/\w+/g) ?? []),
    ...(inferrer.needsAdapter && { optionalAdapter: true }),
    ...(strict.failure && { ignoreComments: true }),
  };
}

/** The types as a header that compiles alone, with any version of the library. */
export function headerOf({ type, declarations, optionalAdapter }: Inference): string {
  const words = new Set(declarations.match(/\w+/g));
  const isStruct = /^\w+$/.test(type) && declarations !== '';
  const alias = isStruct ? '' : `using ${unused('Root', (name) => words.has(name))} = ${type};`;
  const code = [optionalAdapter ? GUARDED_ADAPTER : '', declarations.trim(), alias]
    .filter(Boolean)
    .join('\n\n');
  const includes = standardHeadersFor(code).map((header) => `#include <${header}>`);
  const parts = ['#pragma once', includes.join('\n'), '#include <nlohmann/json.hpp>', code];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
