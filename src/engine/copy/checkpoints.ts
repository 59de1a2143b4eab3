// A copy whose C++ has changed can start where an earlier copy of the same data stood, as far as the two go alike.
import { unlessRejected } from '../cpp/rejection.ts';
import type { Node } from '../json/kinds.ts';
import type { TreeState } from '../json/tree.ts';
import type { EnumType, Struct, Type } from '../model/types.ts';
import type { Program } from './compile.ts';
import type { LogState } from './findings.ts';
import type { Settings, View } from './request.ts';

export interface Checkpoint {
  tree: TreeState;
  findings: LogState;
  views: Partial<Record<View, Node>>;
}

export interface Checkpoints {
  parsed?: Checkpoint;
  /** Once the tree is built, if that took none of the user's code. */
  built?: Checkpoint;
}

interface Earlier {
  settings: Settings;
  program?: Program;
  checkpoints: Checkpoints;
}

/** These reach the data only through the types and steps that they describe. */
const CPP_SETTINGS = new Set(['source', 'target', 'declarations', 'files', 'optionalAdapter', 'steps']);
/** What leads from a type back to its text. */
const TEXT_FIELDS = new Set(['at', 'sizeAt', 'cpp', 'field', 'callee', 'macro']);

function otherSettings(settings: Settings): string {
  return JSON.stringify(Object.entries(settings).filter(([name]) => !CPP_SETTINGS.has(name)));
}

/** All that a conversion can know of a type, short of running code. */
function outlineOf(type: Type): string | undefined {
  const seen = new Map<Struct, number>();
  const tablesOf = (struct: Struct): unknown => {
    if (seen.has(struct)) return seen.get(struct);
    seen.set(struct, seen.size);
    return [struct.runsCode(), struct.members(), struct.reading(), struct.writing()];
  };
  const plain = (key: string, value: unknown): unknown => {
    if (TEXT_FIELDS.has(key)) return undefined;
    if (key === 'definition') return tablesOf(value as Struct);
    // Each unit numbers its classes and enums anew.
    if (key === 'id') return String(value).replace(/#\d+/g, '#');
    if (key === 'fallback') return typeof value === 'object' ? 'code' : value;
    if (key === 'mapping') return (value as EnumType['mapping'])();
    return typeof value === 'bigint' ? String(value) : value instanceof Map ? [...value] : value;
  };
  return unlessRejected(() => JSON.stringify(type, plain));
}

/** The last point of the earlier copy that this one would come to as well. */
export function sharedStart(earlier: Earlier, settings: Settings, source?: Type): Checkpoint | undefined {
  const { parsed, built } = earlier.checkpoints;
  if (otherSettings(earlier.settings) !== otherSettings(settings)) return undefined;
  if (!built || !source || !earlier.program) return parsed;
  const outline = outlineOf(source);
  return outline !== undefined && outline === outlineOf(earlier.program.source) ? built : parsed;
}
