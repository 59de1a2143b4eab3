// The includes with which the types of a copy can be named, found from the names alone.
import type { Settings } from '../copy/request.ts';
import { cppTypeOf, describerFor } from '../copy/units.ts';
import { SOURCE_FILE } from '../cpp/project.ts';
import { unlessRejected } from '../cpp/rejection.ts';
import { ANY_JSON, copyOf, isRejected } from './bench.ts';
import { filesWithConversions } from './discovery.ts';
import { declarationsWith } from './survey.ts';

const MOST_FILES_TRIED = 12;

function candidates(files: Settings['files'], word: string): string[] {
  const declares = new RegExp(
    `\\b(struct|class|enum|union|using)\\s+(\\w+\\s+)?${word}\\b\\s*[^;\\s]|\\b${word}\\s*;`,
  );
  const mentions = new RegExp(`\\b${word}\\b`);
  const declaring = Object.keys(files).filter((path) => declares.test(files[path]));
  const converting = filesWithConversions(files).filter((path) => mentions.test(files[path]));
  const distance = (path: string): number =>
    4 * Number(SOURCE_FILE.test(path)) +
    2 * Number(!declaring.includes(path)) +
    Number(!converting.includes(path));
  return [...new Set([...declaring, ...converting])]
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MOST_FILES_TRIED);
}

/** The declarations, with an include for each name in the source and the target that they lack. */
export function declarationsFor(settings: Settings): string {
  const names = new Set(`${settings.source} ${settings.target}`.match(/[A-Za-z_]\w*(::\w+)*/g));
  let { declarations } = settings;
  for (const name of names) {
    if (/^(std|nlohmann)::|^const$/.test(name)) continue;
    const isRead = (text: string): boolean =>
      !isRejected(copyOf({ ...settings, declarations: text }, ANY_JSON, name));
    const isDeclared = (text: string): boolean =>
      unlessRejected(() =>
        cppTypeOf(describerFor({ ...settings, declarations: text }).unit, name, 'target'),
      ) !== undefined;
    if (isRead(declarations)) continue;
    const before = declarations;
    const tries = candidates(settings.files, name.slice(name.lastIndexOf(':') + 1)).map((path) =>
      declarationsWith(before, path),
    );
    // A template cannot be tried by its name, so the likeliest file is taken.
    declarations = tries.find(isRead) ?? [before, ...tries].find(isDeclared) ?? tries[0] ?? before;
  }
  return declarations;
}
