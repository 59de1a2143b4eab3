import react from '@vitejs/plugin-react';
import { type Plugin, defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** Monaco needs inline styles. Nothing may connect anywhere. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data:",
  "worker-src 'self'",
  "connect-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** For builds only: the dev server needs its socket. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

export default defineConfig(({ command }) => ({
  base: './',
  // Left to the bundler, TypeScript's enums become plain numbers, which the hot loops need.
  oxc: command === 'build' ? false : {},
  worker: { format: 'es' },
  build: {
    outDir: 'dist/page',
    target: 'es2023',
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 4000,
    // Libraries mark their modules "use client", which means nothing to a static page.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
  plugins: [
    command === 'serve' && react(),
    contentSecurityPolicy,
    VitePWA({
      injectRegister: false,
      manifest: false,
      strategies: 'injectManifest',
      srcDir: 'src/offline',
      filename: 'sw.ts',
      injectManifest: {
        globPatterns: ['**/*.{js,css,html,ttf,svg}'],
        maximumFileSizeToCacheInBytes: 6e6,
        rollupFormat: 'iife',
      },
    }),
  ],
}));
