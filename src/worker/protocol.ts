// What crosses between the page and the worker.
import type { Analysis } from '../engine/advice/analyse.ts';
import type { Fix } from '../engine/advice/fixes/index.ts';
import type { Note, SurveyedType } from '../engine/audit/index.ts';
import type { Kind } from '../engine/copy/kinds.ts';
import type { Route, Settings, Stage, View } from '../engine/copy/request.ts';
import type { Failure } from '../engine/copy/run.ts';
import type { StepDefinition } from '../engine/copy/steps/step.ts';
import type { Choice } from '../engine/model/picking.ts';
import type { Place } from '../engine/cpp/rejection.ts';
import type { Counts, Leg } from '../engine/inspect/counts.ts';
import type { Finding } from '../engine/inspect/finding.ts';
import type { MemberSummary } from '../engine/inspect/members/wording.ts';
import type { Excerpt, Position } from '../engine/inspect/positions.ts';
import type { Library } from '../engine/json/library.ts';
import type { Difference, ProjectOffer } from '../engine/project/index.ts';
import type { RouteVerdict, Verdict } from '../engine/inspect/verdict.ts';

export type JobSettings = Omit<Settings, 'files'>;

export interface Job {
  /** Tells results apart, across workers too. */
  id: number;
  /** The session holds the files. */
  settings: JobSettings;
  input: string | Blob;
}

export interface TextRange {
  start: Pick<Position, 'line' | 'column'>;
  end: Pick<Position, 'line' | 'column'>;
}

/** A place in the pasted document. */
export interface Spot {
  range: TextRange;
  byte: number;
  /** The text around it, for input that no editor shows. */
  excerpt: Excerpt;
}

/** A place in the C++. */
export interface CodeSpot extends Place {
  range: TextRange;
}

export interface Marker {
  range: TextRange;
  severity: 'error' | 'warning' | 'info';
  message: string;
  /** The key of its group, under which a fix may be offered. */
  group: string;
}

/** The findings that share one cause. */
export interface Group {
  /** The same from one run to the next. */
  key: string;
  kind: Kind | 'throws';
  stage: Stage;
  reason: string;
  what?: string;
  count: number;
  code?: CodeSpot;
}

/** The findings of one cause at one member. */
export interface MemberRow extends Group, MemberSummary {
  /** Its single places. */
  list: ListName;
  /** All of them, if they are few. */
  places?: FindingRow[];
}

export interface Section {
  /** How many rows there are, of which `rows` are the first. */
  count: number;
  rows: MemberRow[];
}

export type Changes = Record<'problems' | 'losses' | 'notes', Section>;

export interface FailureSummary extends Pick<Failure, 'outcome' | 'stage' | 'message' | 'reason' | 'step'> {
  pointer?: string;
  spot?: Spot;
  /** Where in the C++ texts. */
  code?: CodeSpot;
  /** The key under which a fix may be offered. */
  group: string;
}

/** What the panes show of one run. */
export interface Result {
  id: number;
  views: View[];
  counts: Counts;
  /** For each leg that ran to its end. */
  legs: Partial<Record<Leg, Counts>>;
  failedLeg?: Leg;
  findings: Group[];
  problems: Group[];
  wires: { step: number; op: string; size: number; start: string }[];
  assumptions: { message: string; code?: CodeSpot }[];
  /** Slips in the C++ that give no finding. */
  warnings: Result['assumptions'];
}

export interface Summary {
  verdict: Verdict;
  failure?: FailureSummary;
  result: Result;
  /** The text is half-typed, and `result` is the last good one. */
  isStale: boolean;
  inputSize: number;
}

/** The target's text, cut into rows of so many columns. An indent of 0 is the compact form. */
export interface ResultList {
  of: 'result';
  indent: number;
  columns: number;
}

export interface ResultFacts {
  /** Of the text, in bytes. */
  size: number;
  /** Less than was asked for, if the text would be too long. */
  indent: number;
  /** Why json(target) does not compile. */
  unwritable?: string;
  /** What dump() throws. There is no text then. */
  what?: string;
}

export type ListName =
  | { of: 'findings' | 'problems'; group: number }
  | ResultList
  | { of: 'tree'; view: View; showsTypes: boolean }
  | { of: 'sax' }
  | { of: 'diff'; views: [View, View]; onlyChanges: boolean; isStacked: boolean };

export interface FindingRow extends Pick<Finding, 'pointer' | 'before' | 'after' | 'what'> {
  spot: Spot;
}

export interface Page<Row> {
  /** The rows of the whole list. */
  count: number;
  start: number;
  rows: Row[];
}

export type StepChoice = Pick<StepDefinition, 'op' | 'title' | 'summary' | 'group' | 'template'>;

/** What is worked out after the verdict has been shown. */
export interface Outlook {
  back?: { returns: boolean; text: string };
  routes: Partial<Record<Route, RouteVerdict>>;
  declared: Choice[];
}

/** What a run's project and build come to. */
export interface BuildNews {
  needed: string[];
  missing: { name: string; code: CodeSpot }[];
  vendored?: Library;
  elsewhere: Difference[];
  offers: ProjectOffer[];
}

export interface Advice {
  analysis?: Analysis;
  /** By the key of the group that each is for. Absent if they were not looked for. `changes.files` has only the edited ones. */
  fixes?: Record<string, Fix>;
  /** What keeps the text from being JSON. */
  nearJson?: { causes: string[]; canRepair: boolean };
}

export interface AuditNote extends Omit<Note, 'place'> {
  code?: CodeSpot;
}

export interface AuditedType extends Omit<SurveyedType, 'place' | 'obstacles' | 'warnings'> {
  code?: CodeSpot;
  obstacles: AuditNote[];
  warnings: AuditNote[];
}

export interface Audit {
  types: AuditedType[];
  /** What could not be read at all. */
  obstacles: AuditNote[];
}

/** `soFar` comes only now and then. */
export type AuditProgress = (done: number, total: number, soFar?: Audit) => void;

export const COMPILE_GROUP = 'compile';

/** The worker's first message, sent once it holds its lock. */
export const ALIVE = 'alive';

export type Output =
  | { of: 'view'; view: View; indent?: number }
  | { of: 'patch'; views: [View, View] }
  | { of: 'findings' | 'program' | 'loops' }
  | { of: 'wire'; step: number };
