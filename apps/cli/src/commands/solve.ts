import { type Container, type Source, writeAssignment } from '@popmatch/formats';
import { InputError, type Instance } from '@popmatch/graph-core';
import { withGroupLabels } from '@popmatch/graph-core/internal/messages';
import { type Command, Option } from 'commander';
import {
  KINDS,
  MEASURES,
  solveInstance,
  type SolveOptions,
  summarize,
  type Summary,
  toResult,
  type Words,
  wordsOf,
} from 'popmatch';
import { KIND_SPECS } from 'popmatch/internal';
import { EXIT_OF_STATUS } from '../exit.js';
import { addInputOptions, type InputFlags, loadInstance, loadSource, tell } from '../io/input.js';
import { runInterruptibly } from '../long-run.js';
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
  readonly proof?: string;
  readonly audience?: 'committee' | 'participants';
}

const TABLES = ['csv', 'tsv', 'xlsx'];

const HELP = `
Kinds:
${KINDS.map((kind) => `  ${kind.padEnd(18)} ${KIND_SPECS[kind].meaning}`).join('\n')}

Examples:
  popmatch solve mentors.csv
  popmatch solve mentors.csv --kind stable --out stable.xlsx
  popmatch solve students.csv labs.csv --from scores --capacities seats.csv
  popmatch solve pupils.csv --capacity 12 --seed 7 --audience participants --out list.xlsx
  popmatch solve mentors.csv --withdraw Ben --pins last.json
  popmatch solve market.json --minimize cost --forbid-pair "Ann,Lab X" --time-limit 60 --json`;

function requireSafeOutput({ audience, out = '' }: SolveFlags): void {
  if (audience !== 'participants' || [...TABLES, 'html'].includes(extensionOf(out))) return;
  throw new InputError(
    'INVALID_OPTION',
    'Only a table or a page can be written for the participants.',
    'Give --out a name that ends with .csv, .tsv, .xlsx or .html.',
  );
}

async function questionOf(instance: Instance, flags: SolveFlags): Promise<SolveOptions> {
  const { minimize, maximize, proposers, previous, kind, seed } = flags;
  if ((minimize ?? maximize) === 'cost' && !instance.costs) {
    tell('warning', [
      'The input has no costs, so every pair costs 0. Give them with --costs FILE.',
    ]);
  }
  const isDrawn = instance.oneSided || kind === 'least-rank';
  if (
    seed !== undefined &&
    !isDrawn &&
    !(instance.tieBreak && 'seed' in instance.tieBreak) &&
    flags.ties !== 'random'
  )
    tell('warning', ['--seed has no effect, since nothing here is left to chance.']);
  for (const file of new Set([previous, flags.pins]))
    if (file) await warnOfLapsedRules(file, instance);
  return {
    ...(await listOptionsOf(instance, flags)),
    minimize,
    maximize,
    proposers,
    proof: flags.proof !== undefined,
    seed: isDrawn ? seed : undefined,
    previous: previous === undefined ? undefined : await loadPrevious(previous, instance),
  };
}

async function solve(paths: string[], flags: SolveFlags): Promise<void> {
  requireSafeOutput(flags);
  if (flags.proof !== undefined) checkOutputPaths([flags.out, flags.proof], paths);
  const inputs: (string | Source)[] = [];
  for (const path of paths) inputs.push(path === '-' ? await loadSource(path) : path);
  const instance = constrain(await loadInstance(inputs, flags), flags);
  const options = await questionOf(instance, flags);
  const answer = await runInterruptibly((budget) =>
    solveInstance(instance, { ...options, ...budget }),
  );
  const [{ matching }, { audience }] = [answer, flags];
  let summarized: Summary | null | undefined;
  const summary = (): Summary | null => (summarized ??= summarize(instance, answer));
  const words = (): Words => wordsOf(instance, answer, summary());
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
      if (audience !== 'participants')
        return reportOf(instance, answer, summary(), words(), await provenance());
      return (await import('@popmatch/report')).renderList(instance, { matching });
    },
  });
  if (matching && !audience && /\.[ct]sv$/i.test(flags.out ?? ''))
    tell('note', [FOR_THE_COMMITTEE]);
  if (flags.proof !== undefined) await writeProof(flags.proof, instance, answer);
  process.exitCode = EXIT_OF_STATUS[answer.status];
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .summary('find a matching, with its proof')
    .description(
      'Finds a matching and verifies its proof. By default it is a largest popular matching. When only one side ranks and none is popular, it places the most and loses by little.',
    )
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .addHelpText('after', HELP)
    .action(solve);
  addObjectiveOptions(addKindOption(command), [...MEASURES, 'margin'])
    .option('--proposers <group>', 'the group that proposes (default: the first)')
    .option('--previous <file>', 'move as few as can be from this matching, and list who moved');
  addMethodOptions(addConstraintOptions(command));
  const audience = "participants: --out holds partners and contact columns, and nobody's rank";
  addOutputOptions(command, [...TABLES, 'html', 'svg'])
    .option('--proof <file>', 'write a proof of "none" or of the optimum, for verify --proof')
    .addOption(new Option('--audience <who>', audience).choices(['committee', 'participants']));
  addInputOptions(command);
}
