// The flags that `solve` and `list` share: the kind, the method, its limits and the constraints.
import { readText } from '@popmatch/formats/internal';
import { InputError, type Instance, withConstraints } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import {
  type Kind,
  KINDS,
  type ListOptions,
  MEASURES,
  type Method,
  METHODS,
  type SolveOptions,
} from 'popmatch';
import { DEFAULT_KIND, KIND_SPECS } from 'popmatch/internal';
import { type Command, Option } from 'commander';
import { AgentFlags } from './agent-flags.js';
import { nonNegativeNumber, repeated } from './flags.js';
import { loadSource } from './io/source.js';

export interface ConstraintFlags {
  readonly forcePair?: string[];
  readonly forbidPair?: string[];
  readonly forceAgent?: string[];
  readonly forbidAgent?: string[];
}

export interface QuestionFlags extends ConstraintFlags {
  readonly kind?: Kind;
  readonly method: Method;
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly decomposition?: string;
}

export type ObjectiveFlags = Pick<SolveOptions, 'minimize' | 'maximize'>;

/** The kinds whose model can be exported. */
export const SEARCHED_KINDS = KINDS.filter((kind) => KIND_SPECS[kind].searchKind);

export function addKindOption(
  command: Command,
  kinds: readonly Kind[],
  byDefault: string = DEFAULT_KIND,
): Command {
  return command
    .optionsGroup('Question:')
    .addOption(
      new Option('--kind <kind>', `the kind of matching (default: ${byDefault})`).choices(kinds),
    );
}

export function addObjectiveOptions(
  command: Command,
  toMinimize: readonly string[] = MEASURES,
): Command {
  return command
    .addOption(
      new Option(
        '--minimize <objective>',
        "rank is the sum of everyone's rank of their partner",
      ).choices(toMinimize),
    )
    .addOption(
      new Option('--maximize <objective>', 'the same, the other way')
        .choices(MEASURES)
        .conflicts('minimize'),
    );
}

export function addConstraintOptions(command: Command): Command {
  return command
    .optionsGroup('Constraints, which choose among the answers (each may be repeated):')
    .option('--force-pair <a,b>', 'these two are partners', repeated)
    .option('--forbid-pair <a,b>', 'these two are not partners', repeated)
    .option(
      '--force-agent <name>',
      'is placed; write group:name if both groups have the name',
      repeated,
    )
    .option('--forbid-agent <name>', 'is not placed', repeated);
}

export function addMethodOptions(command: Command, methods: readonly Method[] = METHODS): Command {
  return command
    .optionsGroup('Method and limits:')
    .addOption(
      new Option('--method <method>', 'auto is always exact').choices(methods).default('auto'),
    )
    .option('--time-limit <seconds>', 'then stop, with the best so far', nonNegativeNumber)
    .option(
      '--memory-limit <MiB>',
      "for a dynamic program's tables (default: 768)",
      nonNegativeNumber,
    )
    .option('--decomposition <file>', 'a PACE .td file; vertex i is the i-th agent');
}

/** The instance with the flags' constraints on top of its own. */
export function constrain(instance: Instance, flags: ConstraintFlags): Instance {
  const { forcePair = [], forbidPair = [], forceAgent = [], forbidAgent = [] } = flags;
  if ([...forcePair, ...forbidPair, ...forceAgent, ...forbidAgent].length === 0) return instance;
  const names = new AgentFlags(instance);
  return withConstraints(instance, {
    forcedPairs: forcePair.flatMap((text) => names.pair('--force-pair', text)),
    forbiddenPairs: forbidPair.flatMap((text) => names.pair('--forbid-pair', text)),
    forcedAgents: forceAgent.map((text) => names.agent('--force-agent', text)),
    forbiddenAgents: forbidAgent.map((text) => names.agent('--forbid-agent', text)),
  });
}

async function loadDecomposition(
  instance: Instance,
  file: string,
): Promise<ListOptions['decomposition']> {
  const { readTd, validateDecomposition } = await import('@popmatch/treewidth');
  const decomposition = readTd(readText(await loadSource(file)), file);
  const label = (agent: number): string => `vertex ${agent + 1} (${quote(instance.nameOf(agent))})`;
  const violation = validateDecomposition(instance, decomposition, label);
  if (!violation) return decomposition;
  const mend =
    'Vertex i is the i-th agent of the input; popmatch decompose writes a file that fits.';
  throw new InputError('INVALID_DECOMPOSITION', violation.message, mend, { file });
}

export async function listOptionsOf(
  instance: Instance,
  flags: QuestionFlags,
): Promise<ListOptions> {
  const { kind, method, timeLimit, memoryLimit, decomposition } = flags;
  return {
    kind,
    method,
    timeLimit,
    memoryLimit: memoryLimit === undefined ? undefined : memoryLimit * 2 ** 20,
    decomposition:
      decomposition === undefined ? undefined : await loadDecomposition(instance, decomposition),
  };
}
