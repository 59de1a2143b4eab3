#!/usr/bin/env node
import { runCommand } from './commands.ts';

process.exitCode = await runCommand(process.argv.slice(2), { print: console.log, remark: console.error });
