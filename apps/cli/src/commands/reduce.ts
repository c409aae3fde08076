import { extname } from 'node:path';
import { readMatching } from '@popmatch/formats';
import {
  buildInstance,
  InputError,
  type Instance,
  matchingFromPairs,
  namedPairs,
  NameIndex,
  preferencesFromObject,
} from '@popmatch/graph-core';
import { printable } from '@popmatch/graph-core/text';
import {
  assignmentOfMatching,
  type Case,
  CASES,
  type Formula,
  type MatchingName,
  matchingOfAssignment,
  NAMED_MATCHINGS,
  namedMatching,
  parseFormula,
  reduce,
  type Reduction,
  type Target,
  TARGETS,
  type WitnessedMatching,
} from '@popmatch/reductions';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { checkOutputPath, writeOutput } from '../io/output.js';
import { loadSource } from '../io/source.js';
import { standard } from '../io/streams.js';
import { jsonChunks } from '../json.js';
import { inFile } from '../saved.js';

interface Flags {
  readonly target: Target;
  readonly case?: Case;
  readonly assignment?: number[];
  readonly named?: MatchingName;
  readonly matching?: string;
  readonly labels?: boolean;
  readonly out?: string;
}

const HELP = `
FORMULA is DIMACS CNF or one triple a line, with exactly one true variable wanted in each clause.
When it is satisfiable, and only then, solve finds:
  intermediate   a matching with --kind intermediate
  constrained    a popular matching
  min-weight     cost 0 with --minimize cost
  max-weight     cost 2 with --maximize cost
  dominant       a matching with --kind dominant
  roommates      a popular matching

Examples:
  popmatch reduce formula.cnf --target roommates --out hard.json
  popmatch reduce formula.cnf --target roommates --assignment 1,4 --out proof.json
  popmatch reduce formula.cnf --target roommates --matching proof.json
  popmatch reduce formula.cnf --target intermediate --named 'M*' --out gadgets.svg`;

function variableList(text: string): number[] {
  if (/^\d{1,9}([ ,]+\d{1,9})*$/.test(text.trim())) return text.trim().split(/[ ,]+/).map(Number);
  throw new InvalidArgumentError('Give the numbers of the true variables, such as 1,4.');
}

async function loadFormula(path: string): Promise<Formula> {
  const source = await loadSource(path);
  if ('text' in source) return parseFormula(source.text, source.name);
  // PowerShell redirects output as UTF-16.
  const encoding = source.bytes[0] === 0xff && source.bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  return parseFormula(new TextDecoder(encoding).decode(source.bytes), source.name);
}

function instanceOf({ instance }: Reduction): Instance {
  return buildInstance(preferencesFromObject(instance));
}

async function trueVariablesIn(path: string, reduction: Reduction): Promise<number[]> {
  const [source, instance] = [await loadSource(path), instanceOf(reduction)];
  const pairs = namedPairs(instance, await readMatching(source, instance));
  return inFile(source, () => assignmentOfMatching(reduction, pairs));
}

function chosenMatching(reduction: Reduction, flags: Flags): WitnessedMatching | undefined {
  if (flags.assignment) return matchingOfAssignment(reduction, flags.assignment);
  return flags.named && namedMatching(reduction, flags.named);
}

/** Result JSON. It claims only what its witness proves. */
function resultOf(
  { instance }: Reduction,
  witnessed: WitnessedMatching,
  name?: MatchingName,
): object {
  const kind = name === undefined ? 'popular' : name === 'M*' ? 'dominant' : 'stable';
  const partners = new Map(witnessed.pairs);
  const cost = instance.costs?.reduce(
    (sum, [first, second, value]) => sum + (partners.get(String(first)) === second ? value : 0),
    0,
  );
  return { version: 1, status: 'found', kind, method: 'reduction', ...witnessed, cost };
}

async function jsonOf(reduction: Reduction, flags: Flags): Promise<unknown> {
  if (flags.labels) return { version: 1, labels: reduction.labels };
  if (flags.matching !== undefined) {
    return { version: 1, trueVariables: await trueVariablesIn(flags.matching, reduction) };
  }
  const witnessed = chosenMatching(reduction, flags);
  return witnessed ? resultOf(reduction, witnessed, flags.named) : reduction.instance;
}

async function pictureOf(reduction: Reduction, flags: Flags): Promise<string> {
  const { drawMatching } = await import('@popmatch/report');
  const [instance, gadgets] = [instanceOf(reduction), reduction.labels];
  const witnessed = chosenMatching(reduction, flags);
  if (!witnessed) return drawMatching(instance, { gadgets });
  const names = new NameIndex(instance);
  const agents = witnessed.pairs.flatMap(([first, second]) => names.requirePair(first, second));
  const certificate = { alpha: Int32Array.from(witnessed.certificate.alpha.flat()), oddSets: [] };
  return drawMatching(instance, {
    gadgets,
    matching: matchingFromPairs(instance, agents),
    certificate,
  });
}

function formatOf({ out, matching, labels }: Flags): string {
  const format = out === undefined ? '.json' : extname(out).toLowerCase();
  const known = matching !== undefined || labels ? ['.json'] : ['.json', '.svg'];
  if (known.includes(format)) return format;
  const [problem, mend] = [
    'reduce cannot write this kind of file.',
    `End the name with ${known.join(' or ')}.`,
  ];
  throw new InputError('INVALID_OPTION', problem, mend, { file: out });
}

async function run(path: string, flags: Flags): Promise<void> {
  const { out } = flags;
  const format = formatOf(flags);
  if (out !== undefined) checkOutputPath(out, [path, flags.matching]);
  const reduction = reduce(await loadFormula(path), flags.target, flags.case);
  const content =
    format === '.svg'
      ? await pictureOf(reduction, flags)
      : jsonChunks(await jsonOf(reduction, flags));
  await writeOutput(out, content);
  if (out !== undefined) standard('stderr').write(`Wrote ${printable(out)}.\n`);
}

export function addReduce(program: Command): void {
  program
    .command('reduce')
    .description('build a hard instance from a positive 1-in-3 formula, as instance JSON')
    .argument('<formula>', 'a file, or - for standard input')
    .addOption(
      new Option('--target <target>', 'the question to make hard')
        .choices(TARGETS)
        .makeOptionMandatory(),
    )
    .addOption(
      new Option('--case <case>', 'for constrained: the case of Theorem 5.1').choices(CASES),
    )
    .option('--out <file>', 'write to a .json file, or draw the gadgets in an .svg')
    .option('--json', 'print JSON, as is the default')
    .optionsGroup('In place of the instance:')
    .addOption(
      new Option('--assignment <variables>', 'the matching and witness for these true variables')
        .argParser(variableList)
        .conflicts(['matching', 'named', 'labels']),
    )
    .addOption(
      new Option('--matching <file>', 'the true variables that a matching stands for').conflicts([
        'named',
        'labels',
      ]),
    )
    .addOption(
      new Option('--named <name>', 'a matching of section 4.1, with its witness')
        .choices(NAMED_MATCHINGS)
        .conflicts('labels'),
    )
    .option('--labels', "each agent's gadget and level")
    .addHelpText('after', HELP)
    .action(run);
}
