// Which version of a stored format a document needs. An older page would pass over fields that it does not know.
import type { TypesRequest } from '../engine/copy/request.ts';
import { hasFiles } from '../worker/file-changes.ts';

export const LATEST_VERSION = 2;

export function versionFor({ files, defines, platform, library, steps }: TypesRequest): 1 | 2 {
  const usesNew =
    hasFiles(files ?? {}) ||
    (defines ?? []).length > 0 ||
    (platform ?? 'linux-x64') !== 'linux-x64' ||
    library === '3.11.3' ||
    (steps ?? []).some(({ op, code }) => op === 'code' || code !== undefined);
  return usesNew ? 2 : 1;
}

/** The fields that the settings' version has. */
export function storedFields(settings: TypesRequest): TypesRequest {
  const { files: _, defines: _defines, platform: _platform, ...first } = settings;
  return versionFor(settings) === 1 ? first : settings;
}
