import { generate, type GenerateOptions, MODELS } from '@popmatch/graph-core';
import { Argument, type Command, Option } from 'commander';
import { nonNegativeNumber, wholeNumber } from '../flags.js';
import { INSTANCE_TARGETS, type TargetFlags, targetOf, writeInstance } from '../instance-output.js';
import { checkOutputPath } from '../io/output.js';

const HELP = `
Models:
  complete        two sides, with complete lists in random order
  sparse          two sides; each proposer lists --list-length receivers, who list it back
  master-list     two sides, each of which ranks the other by one common order
  roommates       one group; complete lists, or a mean of --list-length
  partial-k-tree  one group, of treewidth at most --width
  one-sided       people who rank places; a higher --skew makes their tastes more alike

Examples:
  popmatch generate sparse --agents 1000 --list-length 5 --seed 1 --out market.json
  popmatch generate roommates --agents 40 --seed 7 | popmatch solve -`;

async function run(
  model: GenerateOptions['model'],
  { to, out, ...options }: TargetFlags & Omit<GenerateOptions, 'model'>,
): Promise<void> {
  const target = targetOf({ to: to ?? (out === undefined ? 'json' : undefined), out });
  if (out !== undefined) checkOutputPath(out);
  await writeInstance(generate({ ...options, model }), target, out);
}

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .summary('make a random instance from a seed')
    .description('Makes a random instance. The same flags always give the same one.')
    .addArgument(new Argument('<model>').choices(MODELS))
    .requiredOption('--seed <n>', 'any whole number', wholeNumber)
    .option('--agents <n>', 'the agents of the first group, or of the only one', wholeNumber, 10)
    .option('--receivers <n>', 'the agents of the second group (default: as many)', wholeNumber)
    .option('--capacity <n>', 'the seats of each receiver (default: 1)', wholeNumber)
    .option(
      '--list-length <n>',
      'the length of lists (default: complete, or 10 if sparse)',
      wholeNumber,
    )
    .option('--skew <s>', 'one-sided: the k-th place is drawn with weight 1/k^s', nonNegativeNumber)
    .option('--tiers <n>', 'cut each list into this many ties', wholeNumber)
    .option('--minimum <n>', 'one-sided: the fewest that each place must get', wholeNumber)
    .option('--pool-size <n>', 'one-sided: put the places in pools of this many', wholeNumber)
    .option('--pool-capacity <n>', 'one-sided: the seats of each pool', wholeNumber)
    .option('--width <k>', 'of a partial k-tree (default: 3)', wholeNumber)
    .option('--keep <share>', "of a k-tree's edges (default: 0.8)", nonNegativeNumber)
    .option('--planted', 'one group: make sure that a stable matching exists')
    .option('--max-cost <n>', 'give each pair a whole cost from 0 to this', wholeNumber)
    .addOption(
      new Option('--to <format>', 'the format (default: json, or by the name after --out)').choices(
        INSTANCE_TARGETS,
      ),
    )
    .option('--out <file>', 'write to a file')
    .addHelpText('after', HELP)
    .action(run);
}
