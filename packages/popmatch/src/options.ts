// Checks on the options that a caller passes. A slip would otherwise change the question in silence.
import { InputError } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';

export const BUDGET_OPTIONS = ['timeLimit', 'signal', 'onProgress'];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function requireKnownOptions(options: object, known: readonly string[]): void {
  const unknown = Object.entries(options).find(
    ([name, value]) => value !== undefined && !known.includes(name),
  );
  if (!unknown) return;
  throw new InputError(
    'INVALID_OPTION',
    `The option ${quote(unknown[0])} is unknown.`,
    `The options are ${known.join(', ')}.`,
  );
}

export function oneOf<Value extends string>(
  name: string,
  value: Value,
  values: readonly Value[],
): Value {
  if (values.includes(value)) return value;
  const problem = `${quote(String(value))} is not a valid ${name}.`;
  throw new InputError('INVALID_OPTION', problem, `Use one of ${values.map(quote).join(', ')}.`);
}
