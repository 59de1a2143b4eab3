import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium, findFirefox } from './e2e/support/browsers.ts';

const QUIET_FIREFOX = {
  'app.update.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

export default defineConfig({
  testDir: 'e2e/browser',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  workers: 2,
  reporter: 'list',
  use: { viewport: { width: 1440, height: 900 }, serviceWorkers: 'block', actionTimeout: 30_000 },
  projects: [
    {
      name: 'chromium',
      use: {
        launchOptions: { executablePath: findChromium(), args: CHROMIUM_FLAGS },
        permissions: ['clipboard-read', 'clipboard-write'],
      },
    },
    {
      name: 'firefox',
      testMatch: 'smoke.spec.ts',
      use: {
        browserName: 'firefox',
        channel: 'moz-firefox',
        serviceWorkers: 'allow',
        launchOptions: { executablePath: findFirefox(), firefoxUserPrefs: QUIET_FIREFOX },
      },
    },
  ],
});
