// ultimate-copy audit
import { type Note, type SurveyedType, declarationsWith, survey } from '../engine/audit/index.ts';
import { plural } from '../engine/limits.ts';
import { linkTo, messageLine, printable } from './messages.ts';
import type { Options } from './options.ts';
import { type Location, Sources } from './sources.ts';
import { BadInput, Status, type Terminal } from './terminal.ts';

/** Fewer files are done before anybody wonders. */
const FILES_WITHOUT_PROGRESS = 10;

interface Entry extends Partial<Location>, Omit<Note, 'place'> {
  link?: string;
}

function printEntry(
  { witness, copy, link, ...entry }: Entry,
  severity: 'error' | 'warning',
  terminal: Terminal,
): void {
  terminal.print(messageLine(entry, severity, entry.message, entry.kind));
  const shown = copy?.steps[0]?.code ?? (witness && JSON.stringify(JSON.parse(witness)));
  if (shown)
    terminal.print(printable(`  seen with: ${shown.length > 200 ? `${shown.slice(0, 200)}…` : shown}`));
  if (link) terminal.print(`  ${link}`);
}

export async function audit(options: Options, terminal: Terminal): Promise<Status> {
  if (options.paths.length === 0) throw new BadInput('audit needs a C++ file or a folder.');
  const sources = new Sources(options.paths);
  const settings = sources.settings(options);
  const found = survey(settings, (done, total, file) => {
    if (total > FILES_WITHOUT_PROGRESS)
      terminal.remark(printable(`[${done + 1}/${total}] ${sources.shown(file)}`));
  });
  const isAsked = ({ place, include, warnings }: SurveyedType): boolean =>
    [include, place.file, ...warnings.map((each) => each.place.file)].some((file) =>
      sources.asked.has(file ?? ''),
    );
  const entryOf = ({ place, ...note }: Note): Entry => ({ ...sources.locate(place), ...note });
  const linked = async (note: Note, { include, tree }: SurveyedType): Promise<Entry> => {
    if (!options.link || note.witness === undefined) return entryOf(note);
    const shown = { ...settings, ...note.copy, tree, declarations: declarationsWith('', include) };
    return { ...entryOf(note), link: await linkTo(options.page, shown, note.witness) };
  };
  const types = await Promise.all(
    found.types.filter(isAsked).map(async (type) => ({
      name: type.name,
      ...sources.locate(type.place),
      obstacles: type.obstacles.map(entryOf),
      warnings: await Promise.all(type.warnings.map((note) => linked(note, type))),
    })),
  );
  const obstacles = found.obstacles
    .filter(({ place }) => place.file === undefined || sources.asked.has(place.file))
    .map(entryOf);
  const warnings = types.flatMap((type) => type.warnings);
  const stopped = types.filter((type) => type.obstacles.length > 0);
  if (options.json) terminal.print(JSON.stringify({ types, obstacles }, undefined, 2));
  else {
    for (const entry of obstacles) printEntry(entry, 'error', terminal);
    for (const { name, obstacles: own } of stopped)
      for (const entry of own)
        printEntry(
          { ...entry, message: `${name} was not audited in full. ${entry.message}` },
          'error',
          terminal,
        );
    for (const entry of warnings) printEntry(entry, 'warning', terminal);
    terminal.print(
      types.length === 0
        ? 'No type with a conversion was found.'
        : `${plural(types.length, 'type')}, ${plural(warnings.length, 'warning')}${stopped.length > 0 ? `; ${stopped.length} not audited in full` : ''}.`,
    );
  }
  if (warnings.length > 0) return Status.Found;
  return types.length === 0 || stopped.length + obstacles.length > 0 ? Status.CannotTell : Status.Clean;
}
