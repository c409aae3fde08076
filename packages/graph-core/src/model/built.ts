// The low-level functions read typed arrays. Without these checks, a caller who passed instance JSON
// would get a TypeError from deep inside a loop.
import { InputError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import type { Instance } from './instance.js';
import type { Preferences } from './preferences.js';

function requireField<Value>(value: Value, field: keyof Value, noun: string, mend: string): void {
  if (value?.[field] === undefined)
    throw new InputError('INVALID_INSTANCE', `This function takes ${noun}.`, mend);
}

const BUILD =
  'Make one with toInstance(data) from popmatch, or with buildInstance(preferencesFromObject(data)).';

export function requireInstance(instance: Instance): void {
  requireField(instance, 'twin', 'a built Instance, not plain data', BUILD);
}

export function requireGraph(graph: Graph): void {
  requireField(graph, 'neighbors', 'a Graph or a built Instance, not plain data', BUILD);
}

export function requirePreferences(preferences: Preferences): void {
  const mend = 'Make them with preferencesFromObject(data), or take them from readPreferences.';
  requireField(preferences, 'choices', 'Preferences, not plain data or a built Instance', mend);
}
