// The command line.
import { parseArgs } from 'node:util';
import { PLATFORM_NAMES } from '../engine/cpp/platform.ts';
import { LIBRARIES } from '../engine/json/library.ts';
import { BadInput } from './terminal.ts';

export const HOST = '127.0.0.1';
const DEFAULT_PORT = '4173';

export const HELP = `Usage: ultimate-copy [--port N]
       ultimate-copy audit PATH... [OPTION...]
       ultimate-copy check DATA --to TYPE [--from TYPE] [PATH...] [OPTION...]

With no command, serves the Ultimate Copy playground to this computer only (${HOST}).

  -p, --port N     the port to listen on (default ${DEFAULT_PORT}; 0 takes any free port)
  -h, --help       show this text

audit looks for mistakes in the to_json and from_json of C++ files and folders.
check says what copying a JSON file (or - for standard input) into a type does to it.

  --to TYPE        for check: the type to copy into
  --from TYPE      for check: the type that holds the data first (default nlohmann::json)
  --tree NAME      for check: json or ordered_json
  -D NAME[=VALUE]  define a macro; may be repeated
  --platform NAME  ${PLATFORM_NAMES.join(', ')}
  --library N      ${LIBRARIES.join(', ')} (default: the project's own copy, or else the first)
  --json           print one JSON document
  --link           print links that show the results in the playground
  --page URL       where those links lead (default http://${HOST}:${DEFAULT_PORT}/)

Both exit with 0 if all is clean, 1 for a warning or a loss, and 2 if they cannot tell.`;

const HELP_OPTION = { help: { type: 'boolean', short: 'h' } } as const;
const SHARED = {
  ...HELP_OPTION,
  define: { type: 'string', short: 'D', multiple: true },
  platform: { type: 'string' },
  library: { type: 'string' },
  json: { type: 'boolean' },
  link: { type: 'boolean' },
  page: { type: 'string', default: `http://${HOST}:${DEFAULT_PORT}/` },
} as const;
const TYPES = { to: { type: 'string' }, from: { type: 'string' }, tree: { type: 'string' } } as const;

export interface Options {
  paths: string[];
  page: string;
  help?: boolean;
  define?: string[];
  platform?: string;
  library?: string;
  json?: boolean;
  link?: boolean;
  to?: string;
  from?: string;
  tree?: string;
}

function parsed<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw new BadInput(`${(error as Error).message}\n\n${HELP}`);
  }
}

export function serverOptions(args: string[]): { port: number; help?: boolean } {
  const options = { ...HELP_OPTION, port: { type: 'string', short: 'p', default: DEFAULT_PORT } } as const;
  const { port, help } = parsed(() => parseArgs({ args, options })).values;
  if (!help && !(/^\d+$/.test(port) && Number(port) <= 65535))
    throw new BadInput(`--port takes a number from 0 to 65535, not "${port}".`);
  return { port: Number(port), help };
}

export function commandOptions(command: 'audit' | 'check', args: string[]): Options {
  const { values, positionals } = parsed(() =>
    command === 'check'
      ? parseArgs({ args, allowPositionals: true, options: { ...SHARED, ...TYPES } })
      : parseArgs({ args, allowPositionals: true, options: SHARED }),
  );
  const options: Options = { ...values, paths: positionals };
  const choices = { platform: PLATFORM_NAMES, library: LIBRARIES, tree: ['json', 'ordered_json'] };
  for (const name of ['platform', 'library', 'tree'] as const) {
    const [given, allowed]: [string | undefined, readonly string[]] = [options[name], choices[name]];
    if (given !== undefined && !allowed.includes(given))
      throw new BadInput(`--${name} takes one of ${allowed.join(', ')}, not "${given}".`);
  }
  return options;
}
