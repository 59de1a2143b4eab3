// A project's files at one moment, and what has been worked out from them. What was found in a file outlives edits of the others.
import { FileIndex, vendoredVersion } from './preprocess/includes.ts';

export type Files = Readonly<Record<string, string>>;

type Facts = Map<unknown, unknown>;

function remembered<T>(facts: Facts, key: unknown, work: () => T): T {
  if (!facts.has(key)) facts.set(key, work());
  return facts.get(key) as T;
}

export class Snapshot {
  readonly paths: readonly string[];
  readonly size: number;
  /** The same object for as long as every #include means the same. */
  readonly index: FileIndex;
  private readonly ofWhole: Facts = new Map();
  private readonly ofFiles = new Map<string, Facts>();

  constructor(
    readonly files: Files,
    earlier?: Snapshot,
  ) {
    this.paths = Object.keys(files);
    this.size = 0;
    let isAlike = earlier?.paths.length === this.paths.length;
    for (const [index, path] of this.paths.entries()) {
      const [text, before] = [files[path], earlier?.files[path]];
      this.size += text.length;
      this.ofFiles.set(path, (text === before && earlier?.ofFiles.get(path)) || new Map());
      isAlike &&=
        earlier?.paths[index] === path &&
        (text === before || vendoredVersion(text) === vendoredVersion(before ?? ''));
    }
    this.index = isAlike && earlier ? earlier.index : new FileIndex(this.paths);
  }

  /** Something about all the files, worked out once. */
  fact<T>(key: unknown, work: () => T): T {
    return remembered(this.ofWhole, key, work);
  }

  /** Something about one file's path and text alone, worked out once for as long as those stay. */
  factOf<T>(path: string, key: unknown, work: (text: string) => T): T {
    return remembered(this.ofFiles.get(path) ?? new Map(), key, () => work(this.files[path]));
  }

  holds(files: Files): boolean {
    const paths = Object.keys(files);
    return (
      paths.length === this.paths.length &&
      paths.every((path, index) => path === this.paths[index] && files[path] === this.files[path])
    );
  }
}

/** A page goes to and fro between its project and the fixes that it tries. */
const REMEMBERED = 3;
const recent: Snapshot[] = [];
const ofFrozen = new WeakMap<Files, Snapshot>();

/** Files that are frozen are known by their identity. Others are compared each time, since the caller may change them. */
export function snapshotOf(files: Files): Snapshot {
  let snapshot = ofFrozen.get(files) ?? recent.find((each) => each.holds(files));
  if (!snapshot) {
    const own = Object.isFrozen(files) ? files : Object.freeze({ ...files });
    snapshot = new Snapshot(
      own,
      recent.find(({ paths }) => paths.length > 0),
    );
    ofFrozen.set(own, snapshot);
    if (recent.unshift(snapshot) > REMEMBERED) recent.pop();
  }
  if (Object.isFrozen(files)) ofFrozen.set(files, snapshot);
  return snapshot;
}

type Answer = string | FileIndex | undefined;

/** What a unit has asked of a project. Any project that gives the same answers would have been read the same. */
export type Inquiries = Map<string, { question: (project: Snapshot) => Answer; answer: Answer }>;

export function answersAlike(inquiries: Inquiries, project: Snapshot): boolean {
  for (const { question, answer } of inquiries.values()) if (question(project) !== answer) return false;
  return true;
}

// Each question is made outside the class, so that it holds on to no snapshot.
const indexQuestion = ({ index }: Snapshot): FileIndex => index;
const textQuestion =
  (path: string) =>
  ({ files }: Snapshot): string =>
    files[path];

/** One unit's way to the project. */
export class Inquirer {
  readonly inquiries: Inquiries = new Map();
  readonly index: FileIndex;

  constructor(readonly project: Snapshot) {
    this.index = this.ask('index', indexQuestion);
  }

  ask<T extends Answer>(key: string, question: (project: Snapshot) => T): T {
    const answer = question(this.project);
    this.inquiries.set(key, { question, answer });
    return answer;
  }

  textOf(path: string): string {
    return this.ask(`text ${path}`, textQuestion(path));
  }
}
