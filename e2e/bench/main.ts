// npm run bench -- [--only speed,scale,limits,page] [FILE…]
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { CHROMIUM_FLAGS, ensureChromium } from '../support/browsers.ts';
import { costOfFreshMemory, ms } from './measure.ts';
import { benchPage } from './page.ts';
import { benchLimits, benchScale } from './scale.ts';
import { benchSpeed } from './speed.ts';
import { GENERATED, fileWorkload } from './workloads.ts';

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: 'speed,scale,limits,page' } },
});
const wanted = values.only.split(',');
const browser = await chromium.launch({ executablePath: ensureChromium(), args: CHROMIUM_FLAGS });
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}; Node ${process.version}; Chromium ${browser.version()}`,
);

console.log(`Fresh memory costs ${ms(costOfFreshMemory())} a megabyte.`);

if (wanted.includes('speed')) await benchSpeed(browser, [...GENERATED, ...files.map(fileWorkload)]);
if (wanted.includes('page')) await benchPage(browser);
await browser.close();
if (wanted.includes('limits')) await benchLimits();
if (wanted.includes('scale')) benchScale();
