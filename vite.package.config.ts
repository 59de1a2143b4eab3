import { type EnvironmentOptions, defineConfig } from 'vite';

/** Each is bundled by itself, so that the engine is one file that imports nothing. */
const program = (name: string, entry: string): EnvironmentOptions => ({
  consumer: 'server',
  // The detector's build for browsers needs nothing of Node's, and runs in both.
  resolve: { noExternal: ['valibot', 'jschardet'], conditions: ['browser', 'module'] },
  build: {
    ssr: true,
    target: 'es2023',
    outDir: 'dist',
    emptyOutDir: false,
    rolldownOptions: { input: { [name]: entry }, output: { entryFileNames: '[name].js' } },
  },
});

/** Builds the package's two programs: the engine and the command. */
export default defineConfig({
  publicDir: false,
  // Left to the bundler, TypeScript's enums become plain numbers, which the hot loops need.
  oxc: false,
  environments: {
    engine: program('engine/index', 'src/engine/index.ts'),
    command: program('bin/main', 'src/bin/main.ts'),
  },
  builder: {
    async buildApp(builder) {
      await builder.build(builder.environments.engine);
      await builder.build(builder.environments.command);
    },
  },
});
