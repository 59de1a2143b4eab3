// Makes sure that there is a browser, then runs Playwright with whatever arguments were given.
import { spawnSync } from 'node:child_process';
import { ensureChromium } from './browsers.ts';

ensureChromium();
const args = process.argv.slice(2);
const project = args.some((arg) => arg.startsWith('--project')) ? [] : ['--project=chromium'];
process.exitCode =
  spawnSync(process.execPath, ['node_modules/@playwright/test/cli.js', 'test', ...args, ...project], {
    stdio: 'inherit',
  }).status ?? 1;
