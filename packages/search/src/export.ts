// The model as text for another solver. Names appear only in comments, as JSON strings in ASCII.
import { InputError, type Instance, ownerOf, type Weights } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import { runToEnd, type Steps, stoppedBy } from '@popmatch/graph-core/internal/steps';
import { quote } from '@popmatch/graph-core/text';
import { startsOf } from './clauses.js';
import { buildModel, requireSearchable } from './model/build.js';
import { type Model, objectiveOf, type SearchKind } from './model/model.js';

/** A question for {@link exportModel}. The constraints are the instance's. */
export interface ExportOptions {
  readonly kind: SearchKind;
  /** To minimise. Only `lp` can state them. */
  readonly weights?: Pick<Weights, 'of'> | null;
  readonly format: 'dimacs' | 'lp';
}

interface Exported {
  readonly model: Model;
  /** Parallel to the model's pairs. */
  readonly pairVariables: Int32Array;
  readonly objective: readonly bigint[];
}

const CHUNK_LENGTH = 1 << 16;
/** Some readers of LP files take lines of 255 characters at most. */
const TERMS_PER_LINE = 6;

function* selfContained(instance: Instance, { kind, weights }: ExportOptions): Steps<Exported> {
  const model = yield* buildModel(instance, kind);
  const { cnf } = model;
  for (const condition of model.deferred) yield* condition.state();
  const pairVariables = model.pairs.map((pair) => {
    const matched = model.matched(pair);
    return cnf.defineOr(cnf.variable(), matched, matched);
  });
  const objective = yield* objectiveOf(model, (pair) => weights?.of(pair) ?? 0n);
  return { model, pairVariables, objective };
}

function inert(name: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  // `*` could open a block comment in an LP file.
  return JSON.stringify(name).replace(/[^ -~]|\*/g, escape);
}

function* comments(
  instance: Instance,
  { model, pairVariables }: Exported,
  kind: SearchKind,
  prefix: string,
): Generator<string> {
  yield `popmatch: the solutions are the ${kind} matchings that meet the constraints.`;
  yield 'A pair is matched when its variable is true. A pair without a variable is never matched.';
  for (const [at, pair] of model.pairs.entries()) {
    const names = [ownerOf(instance, pair), instance.neighbors[pair]].map(instance.nameOf);
    yield `pair ${prefix}${pairVariables[at]} ${names.map(inert).join(' ')}`;
  }
}

function* eachClause(clauses: Int32Array): Generator<number[]> {
  const starts = startsOf(clauses);
  for (let at = 1; at < starts.length; at++)
    yield [...clauses.subarray(starts[at - 1], starts[at] - 1)];
}

function* dimacsLines(instance: Instance, exported: Exported, kind: SearchKind): Generator<string> {
  const { variableCount, clauses } = exported.model.cnf;
  for (const comment of comments(instance, exported, kind, '')) yield `c ${comment}`;
  yield `p cnf ${variableCount} ${startsOf(clauses).length - 1}`;
  for (const clause of eachClause(clauses)) yield `${clause.join(' ')} 0`;
}

function wrapped(terms: string[]): string {
  return terms
    .map((term, at) => (at > 0 && at % TERMS_PER_LINE === 0 ? `\n ${term}` : term))
    .join(' ');
}

function* lpLines(instance: Instance, exported: Exported, kind: SearchKind): Generator<string> {
  const { variableCount, clauses } = exported.model.cnf;
  for (const comment of comments(instance, exported, kind, 'x')) yield `\\ ${comment}`;
  yield '\\ The objective is scaled to integers, and negated if it is to be maximised. x1 is always 1.';
  yield 'Minimize\n weight:';
  for (const [variable, weight] of exported.objective.entries()) {
    if (weight === 0n && variable !== 1) continue;
    yield weight < 0n ? ` - ${-weight} x${variable}` : ` + ${weight} x${variable}`;
  }
  yield 'Subject To';
  let row = 0;
  for (const clause of eachClause(clauses)) {
    if (new Set(clause.map(Math.abs)).size < clause.length) continue;
    const terms = clause.map((literal) => (literal > 0 ? `+ x${literal}` : `- x${-literal}`));
    yield ` c${++row}: ${wrapped(terms)} >= ${1 - clause.filter((literal) => literal < 0).length}`;
  }
  yield 'Binary';
  for (let variable = 1; variable <= variableCount; variable++) yield ` x${variable}`;
  yield 'End';
}

function* inChunks(lines: Iterable<string>): Generator<string, void, undefined> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}

function requireFormat({ format, weights }: ExportOptions): void {
  if (format !== 'dimacs' && format !== 'lp') {
    const problem = `There is no model format ${quote(String(format))}.`;
    throw new InputError('INVALID_OPTION', problem, 'Choose dimacs or lp.');
  }
  if (format === 'dimacs' && weights) {
    const problem = 'DIMACS CNF cannot state an objective.';
    throw new InputError('UNSUPPORTED', problem, 'Drop the objective, or export as lp.');
  }
}

/**
 * The whole model as chunks of DIMACS CNF or CPLEX LP text. Comments of the form
 * `pair VARIABLE "name" "name"` say which variables are the pairs. Any refusal comes before the text.
 *
 * @example
 * ```ts
 * const instance = buildInstance(preferencesFromObject({ groups: { g: { A: ['B'], B: ['A'] } } }));
 * const text = [...exportModel(instance, { kind: 'stable', format: 'dimacs' })].join('');
 * text.includes('c pair 2 "A" "B"'); // => true
 * ```
 */
export function exportModel(
  instance: Instance,
  options: ExportOptions,
): Generator<string, void, undefined> {
  requireInstance(instance);
  requireSearchable(instance, options.kind);
  requireFormat(options);
  try {
    const exported = runToEnd(selfContained(instance, options));
    return inChunks(
      (options.format === 'lp' ? lpLines : dimacsLines)(instance, exported, options.kind),
    );
  } catch (error) {
    throw new InputError(
      'TOO_LARGE',
      stoppedBy(error).message,
      'Export its connected components one by one, or shorten the lists.',
    );
  }
}
