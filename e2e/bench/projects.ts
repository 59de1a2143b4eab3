// The page with much C++: a pasted header of 1 MB, and a project of 30 MB.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Locator } from '@playwright/test';
import { formatCount, formatSize } from '../../src/engine/limits.ts';
import { WORK } from '../cpp/compiler.ts';
import type { Playground } from '../support/playground.ts';
import { writeProject } from '../support/project.ts';
import { RECORD, headerPath, includesOf, pastedHeader, project, recordName } from './headers.ts';
import { median, ms, printTable } from './measure.ts';
import { freshPlayground, keystrokes, watchTasks } from './timing.ts';

const MODULES = 1500;
/** Their headers come to 1 MB. */
const REACHED = 222;
const START = { json: RECORD, source: 'nlohmann::json', target: 'nlohmann::json' };

/** Puts the caret after the first or the last `word` of the text that an editor holds. */
async function caretAfter(editor: Locator, text: string, word: string, which: 'first' | 'last') {
  const { keyboard } = editor.page();
  const lines = text.split('\n');
  const line =
    which === 'first'
      ? lines.findIndex((each) => each.includes(word))
      : lines.findLastIndex((each) => each.includes(word));
  const press = async (key: string, count: number) => {
    for (let done = 0; done < count; done++) await keyboard.press(key);
  };
  await editor.locator('xpath=ancestor::*[@data-language]').click({ position: { x: 120, y: 20 } });
  await keyboard.press(which === 'first' ? 'ControlOrMeta+Home' : 'ControlOrMeta+End');
  await (which === 'first' ? press('ArrowDown', line) : press('ArrowUp', lines.length - 1 - line));
  // The first stops where a long line wraps.
  await press('End', 2);
  await press('ArrowLeft', lines[line].length - lines[line].indexOf(word) - word.length);
}

async function typing(playground: Playground, where: string): Promise<string[]> {
  const longest = await watchTasks(playground.page);
  const times = await keystrokes(playground.page);
  const outcome = await playground.verdict.getAttribute('data-outcome');
  if (outcome !== 'ok') throw new Error(`Typing ${where} ended as ${outcome}.`);
  return [where, ms(median(times)), ms(Math.max(...times)), await longest()];
}

/** From a struct with a macro to one whose conversions are written by hand, or stand in a source file. */
async function chooseTypes(playground: Playground): Promise<void> {
  await playground.type('Source').fill(`acme::${recordName(300)}`);
  await playground.type('Target').fill(`acme::${recordName(302)}`);
  await playground.page.keyboard.press('Escape');
  await playground.settled();
  await playground.page.waitForTimeout(5000);
}

async function typeIntoPasted(playground: Playground): Promise<string[][]> {
  const { editor, codeEditor } = playground;
  const text = pastedHeader(999_000);
  await playground.open(START);
  await playground.openFile('all.h', text);
  await playground.page.getByText('Opened all.h').waitFor();
  await chooseTypes(playground);
  await caretAfter(editor, RECORD, '2.5', 'first');
  const rows = [await typing(playground, 'one pasted text: in the data')];
  for (const which of ['first', 'last'] as const) {
    await caretAfter(codeEditor, text, '= 1.0', which);
    rows.push(await typing(playground, `one pasted text: in its ${which} struct`));
  }
  return rows;
}

async function typeIntoProject(playground: Playground, files: Record<string, string>): Promise<string[][]> {
  const { page, editor, codeEditor } = playground;
  const declarations = `${includesOf(REACHED)}constexpr double kScale = 1.0;\n`;
  await page.getByRole('tab', { name: 'Declarations' }).click();
  await playground.paste(declarations, codeEditor);
  await chooseTypes(playground);
  await caretAfter(editor, RECORD, '2.5', 'first');
  const rows = [await typing(playground, 'a project: in the data')];
  await caretAfter(codeEditor, declarations, '= 1.0', 'last');
  rows.push(await typing(playground, 'a project: in the declarations'));
  await page.getByRole('tab', { name: 'Files' }).click();
  for (const [which, index] of Object.entries({ first: 0, last: REACHED - 1 })) {
    const path = `include/${headerPath(index)}`;
    await page.getByRole('searchbox', { name: 'Search the files' }).fill(path);
    await playground.button(`large/${path}`).click();
    await caretAfter(codeEditor, files[path], '= 1.0', 'first');
    rows.push(await typing(playground, `a project: in the ${which} header`));
    await playground.button('All files').click();
  }
  return rows;
}

async function dropProject(playground: Playground, folder: string): Promise<string[][]> {
  const { page } = playground;
  const list = page.getByRole('list', { name: 'Types with a conversion' });
  await playground.open(START);
  await page.waitForTimeout(2000);
  const longest = await watchTasks(page);
  let start = performance.now();
  await playground.drop(folder);
  await list.getByRole('listitem').first().waitFor();
  const rows = [['Dropped, to its list of types', ms(performance.now() - start)]];
  await page.getByText(`${formatCount(3 * MODULES)} types with a conversion`).waitFor();
  rows.push([
    `Dropped, to the audit of all ${formatCount(3 * MODULES)} types`,
    ms(performance.now() - start),
  ]);
  rows.push(['Dropping, storing and auditing it: longest task', await longest()]);

  await page.getByRole('searchbox', { name: 'Search the files' }).fill(headerPath(MODULES - 1));
  await playground.button(`large/include/${headerPath(MODULES - 1)}`).click();
  await playground.codeEditor.getByText('namespace').first().click();
  await page.keyboard.press('ControlOrMeta+End');
  start = performance.now();
  await page.keyboard.press('Enter');
  await list.and(page.locator('[aria-busy=true]')).waitFor();
  await list.and(page.locator('[aria-busy=false]')).waitFor();
  rows.push([
    'An edit of a header that no other includes, to the whole audit',
    ms(performance.now() - start),
  ]);

  start = performance.now();
  await page.reload();
  await playground.settled();
  rows.push(['Reloaded, to the verdict', ms(performance.now() - start)]);
  await playground.editor.waitFor();
  rows.push(['Reloading it: longest task', await (await watchTasks(page, true))()]);
  return rows;
}

export async function benchProjects(browser: Browser, url: string): Promise<void> {
  const [files, folder] = [project(MODULES), join(WORK, 'large')];
  writeProject(folder, files);
  const first = await freshPlayground(browser, url);
  const typed = await typeIntoPasted(first);
  await first.page.context().close();
  const second = await freshPlayground(browser, url);
  const size = formatSize(Object.values(files).join('').length);
  const title = `A project of ${size} and ${formatCount(Object.keys(files).length)} files`;
  printTable(title, ['measure', 'result'], await dropProject(second, folder));
  typed.push(...(await typeIntoProject(second, files)));
  await second.page.context().close();
  printTable(
    'A keystroke to its verdict, with 1 MB of headers reached',
    ['where', 'median', 'worst', 'longest task'],
    typed,
  );
  rmSync(folder, { recursive: true });
}
