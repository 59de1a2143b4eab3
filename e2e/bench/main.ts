// npm run bench -- [--only speed,dump,findings,page,scale,digits,limits] [FILE…]
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { CHROMIUM_FLAGS, ensureChromium } from '../support/browsers.ts';
import { WITH_CODE } from './code-workloads.ts';
import { costOfFreshMemory, ms } from './measure.ts';
import { benchPage } from './page.ts';
import { benchDigits, benchLimits, benchScale } from './scale.ts';
import { benchDump, benchFindings, benchSpeed } from './speed.ts';
import { AWKWARD, GENERATED, fileWorkload } from './workloads.ts';

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: 'speed,dump,findings,page,scale,digits,limits' } },
});
const wanted = values.only.split(',');
const browser = await chromium.launch({ executablePath: ensureChromium(), args: CHROMIUM_FLAGS });
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}; Node ${process.version}; Chromium ${browser.version()}`,
);

console.log(`Fresh memory costs ${ms(costOfFreshMemory())} a megabyte.`);

if (wanted.includes('speed'))
  await benchSpeed(browser, [...GENERATED, ...WITH_CODE, ...files.map(fileWorkload)]);
if (wanted.includes('dump')) await benchDump(browser, files.length > 0 ? files.map(fileWorkload) : GENERATED);
if (wanted.includes('findings')) await benchFindings(browser, GENERATED[1]);
if (wanted.includes('page')) await benchPage(browser);
if (wanted.includes('scale')) await benchScale(browser, [...GENERATED, ...WITH_CODE, ...AWKWARD]);
if (wanted.includes('digits')) await benchDigits(browser);
await browser.close();
if (wanted.includes('limits')) await benchLimits();
