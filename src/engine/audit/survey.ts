// Every type of a project that has a conversion, with what stands in its way and what is wrong with it.
import { checkLibraryMacros } from '../copy/macro-slips.ts';
import { type Settings, readSettings, textOf } from '../copy/request.ts';
import { describerFor } from '../copy/units.ts';
import { SOURCE_FILE, checkProjectSize } from '../cpp/project.ts';
import { type Place, Rejection, attempt, notModelled } from '../cpp/rejection.ts';
import { readUnit } from '../library/unit.ts';
import {
  type Converted,
  convertsOnly,
  filesWithConversions,
  typesOf,
  unreadConversions,
} from './discovery.ts';
import { type Examined, examine, obstacleOf } from './examine.ts';
import type { Note, ObstacleKind } from './note.ts';
import type { Project } from './sample.ts';

export interface SurveyedType extends Examined {
  name: string;
  place: Place;
  /** The file that the declarations must also include, before the type can be named. */
  include?: string;
  /** The tree that its conversions take. */
  tree: Settings['tree'];
  reads: boolean;
  writes: boolean;
}

export interface Survey {
  types: SurveyedType[];
  /** Why the request, a text, or a declaration that holds a conversion could not be read. */
  obstacles: Note<ObstacleKind>[];
}

/** Called before each file. `soFar` gives what the earlier ones have shown. */
export type Progress = (done: number, total: number, file: string, soFar: () => Survey) => void;

const START: Place = { text: 'declarations', start: 0, end: 0 };
const keyOf = ({ file, start }: Place): string => `${file} ${start}`;

/** The declarations with which a surveyed type can be named. */
export function declarationsWith(declarations: string, include: string | undefined): string {
  if (include === undefined) return declarations;
  return `${declarations}${/(^|\n)$/.test(declarations) ? '' : '\n'}#include "${include}"\n`;
}

class Surveyor {
  readonly obstacles: Survey['obstacles'] = [];
  private readonly types = new Map<string, SurveyedType>();

  constructor(private readonly settings: Settings) {}

  /** A line that several types run through is warned of once. */
  get result(): Survey {
    const said = new Set<string>();
    const types = [...this.types.values()].map((type) => {
      const warnings = type.warnings.filter(
        ({ kind, place }) => said.size < said.add(`${kind} ${keyOf(place)}`).size,
      );
      return { ...type, warnings: warnings.toSorted((a, b) => a.place.start - b.place.start) };
    });
    const stops = new Set(types.flatMap(({ obstacles }) => obstacles.map(({ place }) => keyOf(place))));
    return {
      types,
      obstacles: this.obstacles.filter(({ place }) => stops.size < stops.add(keyOf(place)).size),
    };
  }

  /** A source file that only defines what its header declares was read when the header's types were run. */
  hasCovered(file: string): boolean {
    const stem = (path: string = ''): string => path.replace(/^.*\/|\.[^.]*$/g, '');
    const near = [...this.types.values()].filter(({ include }) => stem(include) === stem(file));
    return (
      SOURCE_FILE.test(file) &&
      convertsOnly(this.settings.files[file], (word, direction) =>
        near.some(
          ({ name, reads, writes, obstacles }) =>
            `::${name}`.endsWith(`::${word}`) &&
            (direction === 'reading' ? reads : writes) &&
            obstacles.length === 0,
        ),
      )
    );
  }

  read(file: string | undefined, include: string | undefined): void {
    const settings = {
      ...this.settings,
      declarations: declarationsWith(this.settings.declarations, include),
    };
    const start: Place = file === undefined ? START : { ...START, text: 'file', file };
    const found = attempt(() => {
      const { unit } = describerFor(settings);
      checkLibraryMacros(unit);
      const isHere = (at: Place): boolean => at.text === start.text && at.file === file;
      this.obstacles.push(...unreadConversions(unit, isHere).map((each) => obstacleOf(each, start)));
      return typesOf(unit, textOf(settings, start), isHere);
    });
    if (found instanceof Rejection) this.obstacles.push(obstacleOf(found, start));
    else for (const type of found) this.add(type, { ...settings, tree: type.tree }, include);
  }

  private add(converted: Converted, settings: Settings, include: string | undefined): void {
    const { name, place, tree, conversions, doubt } = converted;
    // Any unknown macro might be a conversion. Only one that looks like it puts a type on the list.
    const doubted = doubt?.place && textOf(settings, doubt.place).slice(doubt.place.start, doubt.place.end);
    if (doubt && !/json|nlohmann|seriali[sz]/i.test(doubted ?? '')) return;
    const [reads, writes] = [conversions.reading !== undefined, conversions.writing !== undefined];
    const key = `${name} ${keyOf(place)}`;
    const earlier = this.types.get(key);
    // A source file may hold what its header lacks: the other direction, or an include that the header needs.
    const isWider =
      !earlier || Number(reads) + Number(writes) > Number(earlier.reads) + Number(earlier.writes);
    if (!isWider && earlier.obstacles.length === 0) return;
    const result = attempt(() => examine(converted, settings));
    const examined =
      result instanceof Rejection ? { obstacles: [obstacleOf(result, place)], warnings: [] } : result;
    if (converted.isGuess && examined.obstacles.length > 0) {
      const message = `This template was tried as ${name}, which did not work. Name an instance of it in an alias.`;
      examined.obstacles = [{ kind: 'refused', message, place }];
    }
    if (isWider || examined.obstacles.length === 0)
      this.types.set(key, {
        name,
        place,
        ...(include !== undefined && { include }),
        tree,
        reads,
        writes,
        ...examined,
      });
  }
}

/** Audits the declarations, and each of the files that holds a conversion. Bad input gives an obstacle, never an exception. */
export function survey(request: Project, onProgress?: Progress): Survey {
  const settings = readSettings({ ...request, source: '', target: '' });
  const included = attempt(() => {
    if (typeof settings === 'string') throw notModelled(settings);
    checkProjectSize(settings.files);
    // Read afresh, since a remembered unit also holds the source files that its types needed.
    return Object.keys(settings.files).length > 0 ? readUnit(settings).preprocessor.reached : new Map();
  });
  if (included instanceof Rejection) return { types: [], obstacles: [obstacleOf(included, START)] };
  const surveyor = new Surveyor(settings as Settings);
  const files = filesWithConversions((settings as Settings).files);
  surveyor.read(undefined, undefined);
  for (const [index, file] of files.entries()) {
    onProgress?.(index, files.length, file, () => surveyor.result);
    if (!surveyor.hasCovered(file)) surveyor.read(file, included.has(file) ? undefined : file);
  }
  return surveyor.result;
}
