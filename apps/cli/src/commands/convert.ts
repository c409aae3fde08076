import { InputError, type Objective, type Preferences, weightsOf } from '@popmatch/graph-core';
import type { SearchKind } from '@popmatch/search';
import { toInstance } from 'popmatch';
import { eventOptionsIn, originOf, strictInstance, withEventOptions } from 'popmatch/internal';
import { type Command, Option } from 'commander';
import { eventOptionsOf } from '../event-flags.js';
import { INSTANCE_TARGETS, type TargetFlags, targetOf, writeInstance } from '../instance-output.js';
import { addInputOptions, buildFrom, type InputFlags, loadInstance } from '../io/input.js';
import { checkOutputPath, writeOutput } from '../io/output.js';
import { loadPreferences } from '../io/reading.js';
import { tell } from '../io/tell.js';
import {
  addConstraintOptions,
  addKindOption,
  addObjectiveOptions,
  constrain,
  type ConstraintFlags,
  SEARCHED_KINDS,
} from '../question-flags.js';

const MODEL_TARGETS = ['dimacs', 'lp'] as const;
const QUESTION_FLAGS = [
  'kind',
  'minimize',
  'maximize',
  'forcePair',
  'forbidPair',
  'forceAgent',
  'forbidAgent',
];

interface ConvertFlags extends InputFlags, ConstraintFlags {
  readonly minimize?: Objective['measure'];
  readonly maximize?: Objective['measure'];
  readonly to?: TargetFlags['to'] | (typeof MODEL_TARGETS)[number];
  readonly out?: string;
  readonly kind?: SearchKind;
}

const HELP = `
--to csv, tsv and xlsx write a row of choices per agent, or a row per pair if there are costs.
What the target cannot hold is told on standard error. Ties are kept unless --ties is given.
--to dimacs and --to lp write the exact search's model of a question, for a solver of your own.

Examples:
  popmatch convert mentors.csv --to json
  popmatch convert market.json --to ranks --out grid.xlsx
  popmatch convert students.csv labs.csv --from scores --ties order --to graphmatching
  popmatch convert market.json --to lp --minimize cost --out model.lp`;

const SILENT_BECOME_INDIFFERENT =
  'No format can tell that someone listed nothing, so every choice is written as their first.';

/** With a way to break the ties, the strict and mutual lists that `solve` would use. */
async function loadLists(files: string[], flags: ConvertFlags): Promise<Preferences> {
  const [{ ties, seed, draw }, read] = [
    flags,
    await loadPreferences(files, { onDoubt: 'warn', ...flags }),
  ];
  const { unlistedLast, pin, pins, exclude, withdraw } = flags;
  if (withdraw) {
    const mend = 'Remove the agent from the input, or give --withdraw to solve.';
    throw new InputError('INVALID_OPTION', 'No format can hold a withdrawal.', mend);
  }
  if (!(ties ?? unlistedLast ?? pin ?? pins ?? exclude))
    return eventOptionsIn(flags) ? withEventOptions(read, eventOptionsOf(read, flags)) : read;
  const built = await buildFrom(read, { ties: ties ?? 'keep' }, files, flags);
  const stated = originOf(built)?.preferences ?? read;
  if (stated.unlisted?.silent.includes(1)) tell('warning', [SILENT_BECOME_INDIFFERENT]);
  if (!ties || ties === 'keep') return stated;
  // The lists must keep the pairs that rules take out, and places that rank nobody keep theirs.
  const { offsets, neighbors } = strictInstance(
    toInstance({ ...stated, pins: [], exclusions: [] }, { ties, seed, draw }),
  );
  if (stated.places !== 'accept-all')
    return { ...stated, offsets, choices: neighbors, tied: undefined };
  const end = offsets[stated.groups[0].end];
  const lists = {
    offsets: offsets.map((at) => Math.min(at, end)),
    choices: neighbors.slice(0, end),
  };
  return { ...stated, ...lists, tied: undefined };
}

async function writeModel(
  files: string[],
  flags: ConvertFlags,
  format: 'dimacs' | 'lp',
): Promise<void> {
  const { exportModel } = await import('@popmatch/search');
  const instance = strictInstance(constrain(await loadInstance(files, flags), flags));
  const measure = flags.minimize ?? flags.maximize;
  const weights =
    measure && weightsOf(instance, { measure, sense: flags.minimize ? 'minimize' : 'maximize' });
  await writeOutput(
    flags.out,
    exportModel(instance, { kind: flags.kind ?? 'popular', weights, format }),
  );
}

async function convert(files: string[], flags: ConvertFlags, command: Command): Promise<void> {
  const { to, out } = flags;
  if (out !== undefined)
    checkOutputPath(out, [...files, flags.capacities, flags.pools, flags.costs]);
  if (to === 'dimacs' || to === 'lp') return writeModel(files, flags, to);
  if (QUESTION_FLAGS.some((flag) => command.getOptionValueSource(flag) === 'cli')) {
    const problem = 'A kind, an objective or a constraint flag applies only to a model.';
    throw new InputError('INVALID_OPTION', problem, 'Drop it, or use --to dimacs or --to lp.');
  }
  const target = targetOf({ to, out });
  await writeInstance(await loadLists(files, flags), target, out);
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write an instance in another format')
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .addOption(
      new Option('--to <format>', 'the target (default: by the name after --out)').choices([
        ...INSTANCE_TARGETS,
        ...MODEL_TARGETS,
      ]),
    )
    .option('--out <file>', 'write to a file; a table is .csv, .tsv or .xlsx');
  addConstraintOptions(addObjectiveOptions(addKindOption(command, SEARCHED_KINDS)));
  addInputOptions(command).addHelpText('after', HELP).action(convert);
}
