// Finds the browsers that the tests and the benchmark drive.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** Keeps Chromium from calling home, and every request on this computer. */
export const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--disable-gpu',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** The setting, then PATH, then Playwright's own. */
export function findChromium(): string | undefined {
  const own = chromium.executablePath();
  return (
    process.env.CHROMIUM_PATH ||
    (onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ??
      (existsSync(own) ? own : undefined))
  );
}

export function findFirefox(): string | undefined {
  return process.env.FIREFOX_PATH || onPath('firefox-esr', 'firefox');
}

function succeeds(command: string, ...args: string[]): boolean {
  return (
    spawnSync(command, args, {
      stdio: 'inherit',
      timeout: 900_000,
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    }).status === 0
  );
}

function installFromDebian(): boolean {
  const [command, ...rest] = process.getuid?.() === 0 ? ['apt-get'] : ['sudo', 'apt-get'];
  return (
    onPath('apt-get') !== undefined &&
    succeeds(command, ...rest, 'update') &&
    succeeds(command, ...rest, 'install', '-y', 'chromium')
  );
}

export function ensureChromium(): string {
  if (!findChromium()) {
    console.log('No Chromium was found, so one is being installed.');
    const fromPlaywright = () =>
      succeeds(process.execPath, 'node_modules/@playwright/test/cli.js', 'install', 'chromium');
    // Playwright's download needs no password, so only root tries the system's package first.
    for (const install of process.getuid?.() === 0
      ? [installFromDebian, fromPlaywright]
      : [fromPlaywright, installFromDebian]) {
      if (install() && findChromium()) break;
    }
  }
  const path = findChromium();
  if (!path) throw new Error('No Chromium could be installed. Install one, and name it in CHROMIUM_PATH.');
  return path;
}
