// Where the same request ends differently: on another platform, or with another version of the library.
import { compile } from '../copy/compile.ts';
import { withoutOrder } from '../copy/convert/open-order.ts';
import { KINDS, type Kind, harmsData, pluralVerb } from '../copy/kinds.ts';
import type { Outcome, Settings } from '../copy/request.ts';
import { Run } from '../copy/run.ts';
import { PLATFORMS, PLATFORM_NAMES } from '../cpp/platform.ts';
import { dump } from '../json/dump.ts';
import { LIBRARIES } from '../json/library.ts';
import { formatCount } from '../limits.ts';
import { typesWithin } from '../model/capabilities.ts';
import { C_ARRAY } from '../model/containers.ts';
import type { Type } from '../model/types.ts';

export interface Difference {
  change: Partial<Pick<Settings, 'platform' | 'library'>>;
  message: string;
}

/** The words through which a platform can reach a copy that runs no code. */
const PLATFORM_WORDS =
  /\b(long|char|wchar_t|wstring|sizeof|\w*(size_t|size_type|diff_t|intptr_t|_fast\d+_t)|streamsize|time_t|clock_t|path|q\w+|Index|(U?LONG|SIZE|CHAR|U?INTPTR|PTRDIFF)_M(AX|IN)|_[_A-Z]\w*|Q_OS_\w+)\b|\d[uU]?[lL]\b|'\\/;

function typesOf({ program }: Run): Type[] {
  return program ? [...typesWithin(program.source), ...typesWithin(program.target)] : [];
}

function platformMayMatter(run: Run): boolean {
  const { program, settings } = run;
  if (!program) return true;
  const { declarations, source, target, files, defines, steps, format } = settings;
  const reached = Array.from(program.describer.unit.preprocessor.reached.keys(), (path) => files[path]);
  return (
    format !== 'json' ||
    steps.length > 0 ||
    settings.platform === 'windows-x64' ||
    typesOf(run).some((type) => type.kind === 'struct' && type.definition.runsCode()) ||
    [declarations, source, target, ...defines, ...reached].some((text) => PLATFORM_WORDS.test(text))
  );
}

function libraryMayMatter(run: Run): boolean {
  const { declarations, steps, format } = run.settings;
  const isAtIssue = (type: Type): boolean =>
    /^(tuple|optional|enum)$/.test(type.kind) || (type.kind === 'range' && type.container === C_ARRAY);
  return (
    run.outcome !== 'ok' ||
    format !== 'json' ||
    steps.length > 0 ||
    declarations.trim() !== '' ||
    typesOf(run).some(isAtIssue)
  );
}

function lossesOf({ ledger }: Run): Map<Kind, number> {
  const losses = new Map<Kind, number>();
  for (const { kind, count } of ledger.findings.causes)
    if (kind !== 'throws' && harmsData(kind)) losses.set(kind, (losses.get(kind) ?? 0) + count);
  return losses;
}

function changeInLosses(here: Run, there: Run): string | undefined {
  const [ours, theirs] = [lossesOf(here), lossesOf(there)];
  const clauses = (Object.keys(KINDS) as Kind[]).flatMap((kind) => {
    const excess = (theirs.get(kind) ?? 0) - (ours.get(kind) ?? 0);
    const { verb } = KINDS[kind];
    const rest = Math.abs(excess) === 1 ? `value ${verb}` : `values ${pluralVerb(verb)}`;
    return excess === 0 ? [] : `${formatCount(Math.abs(excess))} ${excess > 0 ? 'more' : 'fewer'} ${rest}`;
  });
  return clauses.length > 0 ? clauses.join(' and ') : undefined;
}

function targetText(run: Run): string {
  const target = run.jsonOf('target');
  if (target === undefined) return '';
  return run.runtime.sawOpenOrder
    ? withoutOrder(run.tree, target)
    : dump(run.tree, target, { lenient: true });
}

const OUTCOME_CLAUSES: Readonly<Record<Exclude<Outcome, 'refused'>, string>> = {
  ok: 'the copy succeeds',
  throws: 'this throws',
  undefined: 'this has undefined behaviour',
  'compile-error': 'this does not compile',
};

/** Undefined if the two end alike, or nothing is known of the other. */
function howItDiffers(here: Run, there: Run, ownTarget: string): string | undefined {
  if (there.outcome === 'refused') return undefined;
  if (there.outcome !== here.outcome) return OUTCOME_CLAUSES[there.outcome];
  if (there.outcome === 'throws' && there.failure?.message !== here.failure?.message)
    return 'the exception has another message';
  if (there.outcome !== 'ok') return undefined;
  return changeInLosses(here, there) ?? (targetText(there) === ownTarget ? undefined : 'the result differs');
}

/** Runs the request again for each platform and version that could make a difference. */
export function elsewhere(run: Run): Difference[] {
  const { settings } = run;
  // Input that was too large to read is so everywhere.
  if (run.outcome === 'refused' && run.failure?.stage === 'parse') return [];
  const platforms = platformMayMatter(run) ? PLATFORM_NAMES.filter((each) => each !== settings.platform) : [];
  const libraries = libraryMayMatter(run) ? LIBRARIES.filter((each) => each !== settings.library) : [];
  const others = [
    ...platforms.map((platform) => ({ change: { platform }, where: `On ${PLATFORMS[platform].title}` })),
    ...libraries.map((library) => ({ change: { library }, where: `With ${library}` })),
  ];
  const ownTarget = others.length > 0 ? targetText(run) : '';
  return others.flatMap(({ change, where }) => {
    const changed = { ...settings, ...change };
    const clause = new Run(changed, run.input, compile(changed)).readOnce((other) =>
      howItDiffers(run, other, ownTarget),
    );
    return clause ? { change, message: `${where}, ${clause}` } : [];
  });
}
