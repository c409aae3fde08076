import { printable } from '@popmatch/graph-core/text';
import { Command } from 'commander';
import { version } from '../package.json';
import { addAnalyze } from './commands/analyze.js';
import { addApp } from './commands/app.js';
import { addCheck } from './commands/check.js';
import { addCompare } from './commands/compare.js';
import { addConvert } from './commands/convert.js';
import { addDecompose } from './commands/decompose.js';
import { addExplain } from './commands/explain.js';
import { addGenerate } from './commands/generate.js';
import { addInspect } from './commands/inspect.js';
import { addList } from './commands/list.js';
import { addReduce } from './commands/reduce.js';
import { addSolve } from './commands/solve.js';
import { addVerify } from './commands/verify.js';
import { withShortHelp } from './help.js';
import { standard } from './io/streams.js';

const HELP = `
Examples:
  popmatch app                                      the app for coordinators
  popmatch solve mentors.csv                        the largest popular matching
  popmatch solve mentors.csv --out report.html      a page to hand out
  popmatch check mentors.csv --matching plan.csv    would another plan win a vote?
  popmatch solve --help                             more on one command

Exit codes:
  0   found, popular or verified       3   a limit was reached; the answer is unknown
  1   proven not to exist or to hold   70  a fault in popmatch
  2   bad input or usage`;

const COMMANDS: Record<string, (program: Command) => void> = {
  app: addApp,
  solve: addSolve,
  inspect: addInspect,
  explain: addExplain,
  check: addCheck,
  verify: addVerify,
  compare: addCompare,
  analyze: addAnalyze,
  list: addList,
  decompose: addDecompose,
  reduce: addReduce,
  generate: addGenerate,
  convert: addConvert,
};

/** Defining every command's flags slows each start, so `only` may name the one that will run. */
export function createProgram(only = ''): Command {
  const program = new Command('popmatch')
    .description('Finds matchings that no other matching would beat in a vote, and proves it.')
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => standard('stdout').write(text),
      writeErr: (text) => standard('stderr').write(text),
      outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
    })
    .showHelpAfterError('Add --help for the options and examples.')
    .addHelpText('after', HELP);
  const adders = Object.hasOwn(COMMANDS, only) ? [COMMANDS[only]] : Object.values(COMMANDS);
  for (const add of adders) add(program);
  for (const command of program.commands)
    if (!command.options.some(({ long }) => long === '--help-all')) withShortHelp(command);
  return program;
}
