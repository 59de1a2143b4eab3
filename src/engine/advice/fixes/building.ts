// Whether the user's C++ still builds, and means what it did, once a proposal is applied.
import type { Program } from '../../copy/compile.ts';
import type { Settings } from '../../copy/request.ts';
import { CPP_FILE } from '../../cpp/project.ts';
import { unlessRejected } from '../../cpp/rejection.ts';
import type { Member } from '../../model/types.ts';
import { type Default, Defaults } from '../defaults.ts';
import { structsWithin } from './classes.ts';
import type { Proposal } from './edit.ts';
import { Header } from './header.ts';
import { gistOf, jsonOfInitialiser } from './literals.ts';
import { memberKey } from './uses.ts';

/** Each is read as a translation unit of its own, twice. */
const MOST_OTHER_FILES = 6;

const baseName = (path: string): string => path.replace(/^.*[/\\]/, '');

/** The files that include one of these, however indirectly. Files of one name are not told apart. */
function includersOf(files: Settings['files'], paths: string[]): string[] {
  const byIncluded = new Map<string, string[]>();
  for (const [path, text] of Object.entries(files))
    for (const [, name] of CPP_FILE.test(path) ? text.matchAll(/#\s*include\s*[<"]([^>"\n]+)/g) : [])
      if (!byIncluded.get(baseName(name))?.push(path)) byIncluded.set(baseName(name), [path]);
  const found = new Set(paths);
  for (const path of found) for (const includer of byIncluded.get(baseName(path)) ?? []) found.add(includer);
  return [...found];
}

/** Whether code that was written for the old members can be trusted with the new ones. */
function suitsUsers({ used, unseen, asserted }: Header, { classes = [], retyped }: Proposal): boolean {
  if (classes.some((name) => asserted.has(name))) return false;
  if (!retyped || retyped.reach === 'wider') return true;
  // Much compiles for a string or for JSON that was meant for a number, and then misbehaves.
  return retyped.members.every(
    ({ owner, name }) => !unseen.has(name) && !(retyped.reach === 'kind' && used.has(`${owner}::${name}`)),
  );
}

export class BuildCheck {
  private readonly earlier = new Map<string, Header | undefined>();

  constructor(private readonly settings: Settings) {}

  holds(proposal: Proposal, changes: Partial<Settings>): boolean {
    const { settings } = this;
    const { edits, classes = [], retyped } = proposal;
    if (!retyped && changes.declarations === undefined && !changes.files) return true;
    const names = retyped?.members.map(({ name }) => name) ?? [];
    // With no class to go by, every file counts.
    const words = classes.length > 0 ? [...classes, ...names] : [''];
    const holdsIn = (start: Partial<Settings>): boolean => {
      const old = this.oldHeader({ ...settings, ...start }, words);
      const fresh = unlessRejected(() => new Header({ ...settings, ...changes, ...start }, words));
      return !old || (fresh !== undefined && !fresh.isWorseThan(old) && suitsUsers(old, proposal));
    };
    if (!holdsIn({})) return false;
    const edited = edits.flatMap(({ at }) => at.file ?? []);
    if (edited.length === 0 || classes.length === 0) return true;
    const reached = this.oldHeader(settings, words)?.unit.preprocessor.reached;
    const mention = new RegExp(`\\b(${words.map((word) => word.replace(/\W/g, '.')).join('|')})\\b`);
    const others = includersOf(settings.files, edited).filter(
      (path) => !reached?.has(path) && mention.test(settings.files[path]),
    );
    if (others.length > MOST_OTHER_FILES && retyped && retyped.reach !== 'wider') return false;
    return others
      .slice(0, MOST_OTHER_FILES)
      .every((path) => holdsIn({ declarations: `#include "${path}"\n` }));
  }

  private oldHeader(settings: Settings, words: string[]): Header | undefined {
    // The words only choose among a project's files.
    const key = `${Object.keys(settings.files).length > 0 ? words.join() : ''} ${settings.declarations}`;
    if (!this.earlier.has(key))
      this.earlier.set(
        key,
        unlessRejected(() => new Header(settings, words)),
      );
    return this.earlier.get(key);
  }
}

function gistOfMember(found: Default, { type, field: { syntax } }: Member): string | undefined {
  if (found.state === 'known') return gistOf(found.json);
  if (found.state === 'unset') return '';
  // What code converts cannot be shown, such as an optional with an adapter of the user's.
  const isShown = type.kind !== 'struct' || !type.definition.runsCode();
  const json = isShown ? undefined : syntax.initialiser ? jsonOfInitialiser(syntax.initialiser) : '';
  return json && gistOf(json);
}

/** What each retyped member holds in a new object; undefined where that is not known. */
function gistsOf(program: Program, keys: Set<string>): Map<string, string | undefined> {
  const defaults = new Defaults(program);
  const gists = new Map<string, string | undefined>();
  for (const owner of structsWithin([program.source, program.target], program.describer))
    for (const member of owner.definition.members()) {
      const key = memberKey(member.field);
      if (!keys.has(key) || gists.has(key)) continue;
      gists.set(key, gistOfMember(defaults.of(owner, member), member));
    }
  return gists;
}

/** Whether each member that had an initialiser starts out saying the same in its new type. */
export function keepsDefaults(old: Program, fresh: Program, { retyped }: Proposal): boolean {
  if (!retyped) return true;
  const keys = new Set(retyped.members.map(({ owner, name }) => `${owner}::${name}`));
  const now = gistsOf(fresh, keys);
  return [...gistsOf(old, keys)].every(([key, gist]) => {
    if (gist === undefined) return retyped.reach !== 'kind' || now.get(key) !== undefined;
    return now.get(key) === gist || (now.get(key) === '' && !hasInitialiser(old, key));
  });
}

/** Without one, a member of class type holds that class's defaults, which go with it. */
function hasInitialiser({ source, target, describer }: Program, key: string): boolean {
  return structsWithin([source, target], describer).some(({ definition }) =>
    definition
      .members()
      .some(
        ({ field }) => memberKey(field) === key && (!definition.isAggregate() || field.syntax.initialiser),
      ),
  );
}
