// Every type of a project that has a conversion, with what stands in its way and what is wrong with it.
import { checkLibraryMacros } from '../copy/macro-slips.ts';
import { type Settings, readSettings, textOf } from '../copy/request.ts';
import { describerFor, watchingUnits } from '../copy/units.ts';
import { SOURCE_FILE, checkProjectSize } from '../cpp/project.ts';
import { type Place, Rejection, attempt, notModelled } from '../cpp/rejection.ts';
import { type Inquiries, type Snapshot, answersAlike, snapshotOf } from '../cpp/snapshot.ts';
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
  /** Only on the page's list while it grows: the type has been sighted, and not checked yet. */
  isPending?: boolean;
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

/** What one text of a project holds. It is plain data, and holds on to no unit. */
interface Reading {
  obstacles: Survey['obstacles'];
  /** A type is examined only if no earlier file has shown all there is to it. */
  types: (Omit<SurveyedType, keyof Examined> & { examined?: Examined })[];
  /** Of each unit that had a part in it. */
  inquiries: Set<Inquiries | undefined>;
}

/** What earlier surveys have read. It is good for a file as long as all that the file leads to stays the same. */
export class SurveyMemory {
  private build = '';
  private readonly readings = new Map<string, Reading>();

  readingsFor(settings: Settings): Map<string, Reading> {
    const build = JSON.stringify({ ...settings, files: undefined });
    if (build !== this.build) this.readings.clear();
    this.build = build;
    return this.readings;
  }
}

const stemOf = (path: string = ''): string => path.replace(/^.*\/|\.[^.]*$/g, '');

function examineOrObstacle(converted: Converted, settings: Settings): Examined {
  const { name, place, isGuess } = converted;
  const result = attempt(() => examine(converted, settings));
  const examined =
    result instanceof Rejection ? { obstacles: [obstacleOf(result, place)], warnings: [] } : result;
  if (isGuess && examined.obstacles.length > 0) {
    const message = `This template was tried as ${name}, which did not work. Name an instance of it in an alias.`;
    examined.obstacles = [{ kind: 'refused', message, place }];
  }
  return examined;
}

/** Any unknown macro might be a conversion. Only one that looks like it puts a type on the list. */
function isListed({ doubt }: Converted, settings: Settings): boolean {
  const doubted = doubt?.place && textOf(settings, doubt.place).slice(doubt.place.start, doubt.place.end);
  return !doubt || /json|nlohmann|seriali[sz]/i.test(doubted ?? '');
}

type Listed = Reading['types'][number];
const keyOfType = ({ name, place }: Listed): string => `${name} ${keyOf(place)}`;

class Surveyor {
  private readonly obstacles: Survey['obstacles'] = [];
  private readonly types = new Map<string, SurveyedType>();
  /** The keys of the types, by the stem of their include. */
  private readonly byStem = new Map<string, Set<string>>();
  private readonly project: Snapshot;

  constructor(
    private readonly settings: Settings,
    private readonly readings: Map<string, Reading>,
  ) {
    this.project = snapshotOf(settings.files);
  }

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
    const near = [...(this.byStem.get(stemOf(file)) ?? [])]
      .flatMap((key) => this.types.get(key) ?? [])
      .filter(({ include }) => stemOf(include) === stemOf(file));
    return (
      SOURCE_FILE.test(file) &&
      convertsOnly(this.project, file, (word, direction) =>
        near.some(
          ({ name, reads, writes, obstacles }) =>
            `::${name}`.endsWith(`::${word}`) &&
            (direction === 'reading' ? reads : writes) &&
            obstacles.length === 0,
        ),
      )
    );
  }

  /** Pauses before each type that it has to examine, with how many of the text's types are done, of how many. */
  *read(file: string | undefined, include: string | undefined): Generator<[number, number]> {
    const key = `${file}\n${include}`;
    const known = this.readings.get(key);
    if (known && this.isStillGood(known)) {
      this.obstacles.push(...known.obstacles);
      return known.types.forEach((type) => this.add(type));
    }
    const settings = {
      ...this.settings,
      declarations: declarationsWith(this.settings.declarations, include),
    };
    const reading: Reading = { obstacles: [], types: [], inquiries: new Set() };
    const watched = <T>(work: () => T): T => watchingUnits((each) => reading.inquiries.add(each), work);
    const start: Place = file === undefined ? START : { ...START, text: 'file', file };
    const result = watched(() =>
      attempt(() => {
        const { unit } = describerFor(settings);
        checkLibraryMacros(unit);
        const isHere = (at: Place): boolean => at.text === start.text && at.file === file;
        reading.obstacles.push(...unreadConversions(unit, isHere).map((each) => obstacleOf(each, start)));
        return typesOf(unit, textOf(settings, start), isHere);
      }),
    );
    if (result instanceof Rejection) reading.obstacles.push(obstacleOf(result, start));
    this.obstacles.push(...reading.obstacles);
    const found = result instanceof Rejection ? [] : result.filter((each) => isListed(each, settings));
    for (const [index, converted] of found.entries()) {
      yield [index, found.length];
      const { name, place, tree, conversions } = converted;
      const [reads, writes] = [conversions.reading !== undefined, conversions.writing !== undefined];
      const type: Listed = { name, place, ...(include !== undefined && { include }), tree, reads, writes };
      if (this.mayTellMore(type))
        type.examined = watched(() => examineOrObstacle(converted, { ...settings, tree }));
      reading.types.push(type);
      this.add(type);
    }
    this.readings.set(key, reading);
  }

  private isStillGood({ inquiries, types }: Reading): boolean {
    return (
      [...inquiries].every((each) => each && answersAlike(each, this.project)) &&
      types.every((type) => (type.examined !== undefined) === this.mayTellMore(type))
    );
  }

  /** A source file may hold what its header lacks: the other direction, or an include that the header needs. */
  private isWider(type: Listed): boolean {
    const earlier = this.types.get(keyOfType(type));
    return (
      !earlier || Number(type.reads) + Number(type.writes) > Number(earlier.reads) + Number(earlier.writes)
    );
  }

  private mayTellMore(type: Listed): boolean {
    return this.isWider(type) || this.types.get(keyOfType(type))?.obstacles.length !== 0;
  }

  private add({ examined, ...type }: Listed): void {
    if (!examined || (examined.obstacles.length > 0 && !this.isWider(type))) return;
    const [key, stem] = [keyOfType(type), stemOf(type.include)];
    this.types.set(key, { ...type, ...examined });
    this.byStem.set(stem, (this.byStem.get(stem) ?? new Set<string>()).add(key));
  }
}

/** Where a survey has got to. */
export interface Pause {
  /** The files that hold a conversion, in the order in which they are read, and how many of them are done. */
  files: readonly string[];
  done: number;
  /** Those that the declarations include. */
  included: ReadonlyMap<string, unknown>;
  /** Within a text: how many of its types are done, of how many. */
  types?: [number, number];
  soFar: () => Survey;
}

/** A survey that pauses before each file and each type. */
export function* surveying(
  request: Project,
  memory: SurveyMemory = new SurveyMemory(),
): Generator<Pause, Survey> {
  const given = readSettings({ ...request, source: '', target: '' });
  if (typeof given === 'string') return { types: [], obstacles: [obstacleOf(notModelled(given), START)] };
  const project = snapshotOf(given.files);
  const settings = { ...given, files: project.files };
  const included = attempt(() => {
    checkProjectSize(settings.files);
    // Read afresh, since a remembered unit also holds the source files that its types needed.
    return project.paths.length > 0 ? readUnit(settings).preprocessor.reached : new Map<string, unknown>();
  });
  if (included instanceof Rejection) return { types: [], obstacles: [obstacleOf(included, START)] };
  const surveyor = new Surveyor(settings, memory.readingsFor(settings));
  const files = filesWithConversions(settings.files);
  const start: Pause = { files, done: 0, included, soFar: () => surveyor.result };
  for (const types of surveyor.read(undefined, undefined)) yield { ...start, types };
  for (const [done, file] of files.entries()) {
    yield { ...start, done };
    if (surveyor.hasCovered(file)) continue;
    for (const types of surveyor.read(file, included.has(file) ? undefined : file))
      yield { ...start, done, types };
  }
  return surveyor.result;
}

/** Audits the declarations, and each of the files that holds a conversion. Bad input gives an obstacle, never an exception. */
export function survey(request: Project, onProgress?: Progress): Survey {
  for (const steps = surveying(request); ;) {
    const step = steps.next();
    if (step.done) return step.value;
    const { files, done, types, soFar } = step.value;
    if (!types) onProgress?.(done, files.length, files[done], soFar);
  }
}
