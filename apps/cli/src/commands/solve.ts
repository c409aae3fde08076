import { type Container, type Source, writeAssignment } from '@popmatch/formats';
import { InputError, type Instance } from '@popmatch/graph-core';
import { withGroupLabels } from '@popmatch/graph-core/internal/messages';
import type { Project } from '@popmatch/project';
import {
  KINDS,
  MEASURES,
  solveInstance,
  type SolveOptions,
  toResult,
  type Words,
  wordsOf,
} from 'popmatch';
import { KIND_SPECS, warningsOf } from 'popmatch/internal';
import { type Command, Option } from 'commander';
import { EXIT_OF_STATUS } from '../exit.js';
import { withShortHelp } from '../help.js';
import { addInputOptions, type InputFlags, loadInput } from '../io/input.js';
import { projectWork } from '../io/project.js';
import { loadSource } from '../io/source.js';
import { tell } from '../io/tell.js';
import { runInterruptibly } from '../long-run.js';
import { tableName, TABLES, writeOdds } from '../odds-file.js';
import { addOutputOptions, emit, extensionOf, type OutputFlags } from '../output.js';
import { pictureOf, reportOf } from '../pictures.js';
import { loadPrevious, warnOfLapsedRules } from '../previous.js';
import { checkOutputPaths, writeProof } from '../proof-file.js';
import { provenanceOf } from '../provenance.js';
import {
  addConstraintOptions,
  addKindOption,
  addMethodOptions,
  addObjectiveOptions,
  constrain,
  listOptionsOf,
  type ObjectiveFlags,
  type QuestionFlags,
} from '../question-flags.js';
import { assignmentLines } from '../text/assignment.js';
import { wordsText } from '../text/layout.js';

/** A workbook and a report say this themselves, but plain text has no room for it. */
const FOR_THE_COMMITTEE =
  'It shows ranks, so it is for the committee. For everyone else, add --audience participants.';

interface SolveFlags extends InputFlags, OutputFlags, QuestionFlags, ObjectiveFlags {
  readonly proposers?: string;
  readonly previous?: string;
  readonly hold?: string;
  readonly proof?: string;
  readonly orNearest?: boolean;
  readonly lottery?: boolean;
  readonly odds?: string;
  readonly even?: boolean;
  readonly audience?: 'committee' | 'participants';
}

const EXAMPLES = `Examples:
  popmatch solve mentors.csv
  popmatch solve pupils.csv clubs.csv --seed 7 --draw names --out report.html
  popmatch solve pupils.csv --capacity 12 --audience participants --out list.xlsx
  popmatch solve mentors.csv --withdraw Ben --previous last.json`;

const KIND_HELP = `Kinds:
${KINDS.map((kind) => `  ${kind.padEnd(18)} ${KIND_SPECS[kind].meaning}`).join('\n')}`;

/** What most people need, each in a line. */
const COMMON = {
  '--kind': 'such as stable, least-rank, generous or priority',
  '--lottery': 'odds that no rival beats, and a draw from them',
  '--or-nearest': 'give roommates rooms even if none are popular',
  '--previous': 'move as few as can be from this result',
  '--hold': 'move nobody who can stay, whatever that costs',
  '--time-limit': 'then stop, with the best so far',
  '--json': 'print JSON',
  '--out': 'write .xlsx, .csv, .html, .json or .svg',
  '--audience': 'participants: a list that shows no ranks',
  '--capacity': 'the seats of each place that has none given',
  '--seed': 'draw lots where the order of the rows would decide',
  '--draw': 'with names, sorting the rows changes no draw',
  '--unlisted-last': 'this group, or all, accepts what it did not list',
  '--pin': 'these two are partners',
  '--exclude': 'these two cannot be partners',
  '--withdraw': 'take this person or place out',
  '--places-each': 'each person gets up to this many places',
  '--periods': 'each person gets one place in each period',
  '--may-close': 'a place gets its minimum, or nobody',
};

function requireSafeOutput({ audience, out = '' }: SolveFlags): void {
  if (audience !== 'participants' || [...TABLES, 'html'].includes(extensionOf(out))) return;
  throw new InputError(
    'INVALID_OPTION',
    'Only a table or a page can be written for the participants.',
    'Give --out a name that ends with .csv, .tsv, .xlsx or .html.',
  );
}

/** Without a seed, a lottery's pairs are a sample that must not reach the participants. */
function checkLottery({ lottery, seed }: SolveOptions, { audience, draw }: SolveFlags): void {
  if (lottery && draw === 'rows')
    tell('warning', ['A lottery always draws by name, so --draw rows has no effect.']);
  if (lottery && seed === undefined && audience === 'participants')
    throw new InputError(
      'INVALID_OPTION',
      'A lottery without a seed gives only a sample, which is not for the participants.',
      'Make the draw with --seed N, or publish the odds with --odds FILE.',
    );
}

async function questionOf(instance: Instance, flags: SolveFlags): Promise<SolveOptions> {
  const { minimize, maximize, proposers, previous, hold, seed, draw, orNearest } = flags;
  if ((minimize ?? maximize) === 'cost' && !instance.costs) {
    tell('warning', [
      'The input has no costs, so every pair costs 0. Give them with --costs FILE.',
    ]);
  }

  for (const file of new Set([previous, hold, flags.pins]))
    if (file) await warnOfLapsedRules(file, instance);
  return {
    ...(await listOptionsOf(instance, flags)),
    minimize,
    maximize,
    proposers,
    proof: flags.proof !== undefined,
    orNearest,
    lottery: flags.lottery,
    even: flags.even,
    seed,
    draw,
    previous: previous === undefined ? undefined : await loadPrevious(previous, instance),
    hold: hold === undefined ? undefined : await loadPrevious(hold, instance),
  };
}

/** A project is solved as the app would. Flags that ask another question let go of its pairs. */
async function withPlan(options: SolveOptions, project: Project): Promise<SolveOptions> {
  const { kind = project.plan.kind, seed = project.plan.seed, draw = project.plan.draw } = options;
  const lottery = options.lottery ?? (options.kind === undefined && project.plan.lottery);
  const asked = [
    'kind',
    'lottery',
    'even',
    'seed',
    'minimize',
    'maximize',
    'previous',
    'hold',
  ] as const;
  const isOther = options.proof === true || asked.some((name) => options[name] !== undefined);
  const basis = isOther ? {} : (await projectWork()).basisOf(project);
  if (basis.hold) tell('note', ["The project's pairs are held in place."]);
  return {
    ...options,
    kind: options.lottery ? options.kind : kind,
    lottery,
    seed,
    draw,
    orNearest: options.orNearest ?? kind === undefined,
    ...basis,
  };
}

async function solve(paths: string[], flags: SolveFlags): Promise<void> {
  requireSafeOutput(flags);
  if ((flags.proof ?? flags.odds) !== undefined)
    checkOutputPaths([flags.out, flags.proof, flags.odds], paths);
  const inputs: (string | Source)[] = [];
  for (const path of paths) inputs.push(path === '-' ? await loadSource(path) : path);
  const { instance: stated, project } = await loadInput(inputs, flags);
  const instance = constrain(stated, flags);
  const asked = await questionOf(instance, flags);
  const options = project ? await withPlan(asked, project) : asked;
  checkLottery(options, flags);
  const answer = await runInterruptibly((budget) =>
    solveInstance(instance, { ...options, ...budget }),
  );
  const [{ matching }, { audience }] = [answer, flags];
  tell('warning', warningsOf(answer));
  let worded: Words | undefined;
  const words = (): Words => (worded ??= wordsOf(instance, answer));
  const provenance = (): Promise<string[]> =>
    provenanceOf([...inputs, flags.capacities, flags.pools, flags.costs, flags.pins]);
  await emit(flags, {
    json: () =>
      toResult(instance, { ...answer, proof: { ...answer.proof, refutation: undefined } }),
    txt: async (isBrief) =>
      wordsText(words(), matching && !isBrief ? await assignmentLines(instance, matching) : []),
    other: async (extension) => {
      if (!matching) return null;
      if (extension === 'svg') return pictureOf(instance, matching, answer.proof);
      if (extension !== 'html') {
        const about = extension === 'xlsx' ? [words().headline, ...(await provenance())] : [];
        const shown = audience === 'participants' ? withGroupLabels(instance) : instance;
        return writeAssignment(shown, matching, extension as Container, { audience, about });
      }
      if (audience !== 'participants') return reportOf(instance, answer, await provenance());
      return (await import('@popmatch/report')).renderList(instance, { matching });
    },
  });
  if (matching && !audience && /\.[ct]sv$/i.test(flags.out ?? ''))
    tell('note', [FOR_THE_COMMITTEE]);
  if (flags.proof !== undefined) await writeProof(flags.proof, instance, answer);
  if (flags.odds !== undefined) await writeOdds(flags.odds, instance, answer);
  process.exitCode = EXIT_OF_STATUS[answer.status];
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .summary('find a matching, with its proof')
    .description(
      'Finds a matching and verifies its proof. Without --kind it is a popular one: no other would win a vote against it. When only one side ranks and none is popular, it places the most and loses by little.',
    )
    .argument(
      '<inputs...>',
      "one file, one file per side, the app's project, or - for standard input",
    )
    .action(solve);
  const byDefault = 'popular, or near-popular if one side ranks and none is popular';
  addObjectiveOptions(addKindOption(command, KINDS, byDefault), [...MEASURES, 'margin'])
    .option('--or-nearest', 'without --kind: near-popular if no popular matching is found in 20 s')
    .option('--lottery', 'when one side ranks: odds that no rival beats, and a draw from them')
    .addOption(
      new Option('--odds <file>', 'write the odds of that lottery: .xlsx, .csv or .tsv')
        .argParser(tableName)
        .implies({ lottery: true }),
    )
    .option('--even', 'of equally good answers, take one with equal loads')
    .option('--proposers <group>', 'the group that proposes (default: the first)')
    .option('--previous <file>', 'move as few as can be from this matching, and list who moved')
    .option(
      '--hold <file>',
      'keep all pairs of this matching that can stay, and tell what that costs',
    );
  addMethodOptions(addConstraintOptions(command));
  const audience = "participants: --out holds partners and contact columns, and nobody's rank";
  addOutputOptions(command, [...TABLES, 'html', 'svg'])
    .option('--proof <file>', 'write a proof of "none" or of the optimum, for verify --proof')
    .addOption(new Option('--audience <who>', audience).choices(['committee', 'participants']));
  withShortHelp(addInputOptions(command), { examples: EXAMPLES, common: COMMON, more: KIND_HELP });
}
