// Types from data.
import type { Request, TypesRequest } from '../../copy/request.ts';
import { runRequest } from '../../report.ts';
import { Inferrer } from './inferrer.ts';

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
    library: strict.settings.library,
    ordered: options.tree === 'ordered_json',
    narrowest: options.narrowest === true,
    makesStructs: true,
    reserved: options.beside?.match(/\w+/g) ?? [],
  });
  const type = inferrer.typeFor([views.input], { key: '', depth: 0 });
  return {
    type,
    declarations: inferrer.structs.map((text) => `${text}\n`).join('\n'),
    ...(inferrer.usesOptional && { optionalAdapter: true }),
    ...(strict.failure && { ignoreComments: true }),
  };
}
