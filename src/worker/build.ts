// A run's project and build. Loaded on first use, so that the first verdict does not wait for it.
import type { Settings } from '../engine/copy/request.ts';
import type { Run } from '../engine/copy/run.ts';
import { THRESHOLDS } from '../engine/limits.ts';
import {
  elsewhere,
  missingIncludes,
  neededFiles,
  offersFor,
  vendoredVersion,
} from '../engine/project/index.ts';
import { codeSpotOf } from './code-spots.ts';
import { onlyFiles } from './file-changes.ts';
import type { BuildNews } from './protocol.ts';

export function buildNewsOf(run: Run): BuildNews {
  const { settings, inputSize } = run;
  return {
    needed: neededFiles(settings),
    missing: missingIncludes(settings).map(({ name, place }) => ({
      name,
      code: codeSpotOf(settings, place),
    })),
    vendored: vendoredVersion(settings.files),
    elsewhere: inputSize <= THRESHOLDS.eagerBytes ? elsewhere(run) : [],
    offers: offersFor(run),
  };
}

export function withNeededFiles(settings: Settings): Settings {
  return { ...settings, files: onlyFiles(settings.files, neededFiles(settings)) };
}

export { neededFiles };
