import { defineConfig } from 'vite';

/** Builds the package's two programs: the engine and the command that serves the page. */
export default defineConfig({
  publicDir: false,
  // Left to the bundler, TypeScript's enums become plain numbers, which the hot loops need.
  oxc: false,
  // The engine is one file that imports nothing.
  ssr: { noExternal: ['valibot'] },
  build: {
    ssr: true,
    target: 'es2023',
    outDir: 'dist',
    emptyOutDir: false,
    rolldownOptions: {
      input: { 'engine/index': 'src/engine/index.ts', 'bin/main': 'src/bin/main.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: 'engine/[name].js' },
    },
  },
});
