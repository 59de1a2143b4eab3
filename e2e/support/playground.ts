// The page, as a user handles it.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Locator, Page } from '@playwright/test';
import type { Request } from '../../src/engine/copy/request.ts';
import { plainLink } from '../../src/state/links.ts';

export class Playground {
  readonly verdict: Locator;
  readonly editor: Locator;
  readonly codeEditor: Locator;
  readonly build: Locator;
  readonly peek: Locator;
  readonly currentLineOfCode: Locator;

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    this.verdict = page.getByRole('region', { name: 'Verdict' }).getByRole('status');
    this.editor = page.locator('[data-language=json] .view-lines');
    this.codeEditor = page.locator('[data-language=cpp] .view-lines');
    this.build = page.getByRole('region', { name: 'Build' });
    this.peek = page.getByRole('region', { name: 'The C++ that does it' });
    this.currentLineOfCode = page.locator('.peek [data-current=true], .view-line:has(.peeked)').first();
  }

  /** Opens the page, on a link if there is a request, and waits for the editor. */
  async open(request?: Request & { json: string }): Promise<void> {
    await this.page.goto(this.url + (request ? plainLink(request) : ''));
    await this.editor.waitFor();
    await this.settled();
  }

  /** Lets only the entry and the worker load, and returns their gzipped size once there is a verdict. */
  async openWithOnlyFirstScripts(): Promise<number> {
    const loaded: string[] = [];
    await this.page.context().route('**/assets/*.js', async (route) => {
      const name = basename(route.request().url());
      if (!/^(index|main)-/.test(name)) return;
      loaded.push(name);
      await route.continue();
    });
    await this.page.goto(this.url, { waitUntil: 'commit' });
    await this.settled();
    return loaded.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/page/assets/${name}`)).length, 0);
  }

  async settled(): Promise<void> {
    await this.page.locator('[data-outcome][aria-busy=false]').waitFor({ timeout: 100_000 });
  }

  /** Typing would be changed by the editor's closing brackets and indents. */
  async paste(text: string, editor = this.editor): Promise<void> {
    await this.page.evaluate((content) => navigator.clipboard.writeText(content), text);
    await this.pasteClipboard(editor);
  }

  async pasteClipboard(editor = this.editor): Promise<void> {
    // The first line may be scrolled out of view, so the click goes to the frame around the lines.
    await editor.locator('xpath=../..').click({ position: { x: 4, y: 14 } });
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.press('ControlOrMeta+v');
  }

  type(side: 'Source' | 'Target'): Locator {
    return this.page.getByRole('combobox', { name: `${side} type`, exact: true });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  async showPane(name: string): Promise<void> {
    await this.page.getByRole('tab', { name }).click();
  }

  async openFile(name: string, content: string | Uint8Array): Promise<void> {
    await this.openFiles({ [name]: content });
  }

  async openFiles(files: Record<string, string | Uint8Array>): Promise<void> {
    await this.page.locator('header input[type=file]:not([webkitdirectory])').setInputFiles(
      Object.entries(files).map(([name, content]) => ({
        name,
        mimeType: 'application/octet-stream',
        buffer: Buffer.from(content),
      })),
    );
  }

  async pickFolder(folder: string): Promise<void> {
    await this.page.locator('header input[webkitdirectory]').setInputFiles(folder);
  }

  /** A drag from the desktop, which only Chromium's own protocol can make. */
  async drop(...paths: string[]): Promise<void> {
    const protocol = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await protocol.send('Input.dispatchDragEvent', { type, x: 200, y: 400, data });
  }

  /** Until a draft's bulk is stored, leaving the page asks first. */
  async draftIsStored(word: string): Promise<void> {
    await this.page.waitForFunction((each) => Object.values(localStorage).join().includes(each), word);
  }

  async download(button: string): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button(button).click()]);
    return readFileSync(await download.path());
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}
