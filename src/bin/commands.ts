// From a command line to its exit status.
import { audit } from './audit.ts';
import { check } from './check.ts';
import { HELP, commandOptions, serverOptions } from './options.ts';
import { serve } from './serve.ts';
import { BadInput, Status, type Terminal } from './terminal.ts';

function dispatch(args: string[], terminal: Terminal): Promise<number> | number {
  const [command, ...rest] = args;
  if (command === 'audit' || command === 'check') {
    const options = commandOptions(command, rest);
    if (!options.help) return { audit, check }[command](options, terminal);
  } else {
    const { port, help } = serverOptions(args);
    if (!help) return serve(port, terminal);
  }
  terminal.print(HELP);
  return Status.Clean;
}

export async function runCommand(args: string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    // Left to Node, a fault of ours would exit with 1, which means that something was found.
    terminal.remark(`ultimate-copy: ${error instanceof BadInput ? error.message : (error as Error).stack}`);
    return Status.CannotTell;
  }
}
