import { hasUnitCapacities, InputError, type Instance, quote } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal';
import { someBlockingPair, someAugmentingPath } from './intermediate.js';
import { marketModel } from './market.js';
import { KINDS, type Model, type SearchKind } from './model.js';
import { rolesModel } from './roles.js';
import type { Scope } from './scope.js';

/** Refuses what no model covers. */
export function requireSearchable(instance: Instance, kind: SearchKind): void {
  if (!KINDS.includes(kind)) {
    const problem = `The search has no kind ${quote(String(kind))}.`;
    throw new InputError('INVALID_OPTION', problem, `Choose one of ${KINDS.join(', ')}.`);
  }
  if (hasUnitCapacities(instance)) return;
  const agent = instance.capacities.findIndex((capacity) => capacity > 1);
  throw new InputError(
    'UNSUPPORTED',
    `The exact search needs capacities of 1, and ${quote(instance.nameOf(agent))} has ${instance.capacities[agent]} seats.`,
    'Ask for a stable or a dominant matching, or give every agent one seat.',
  );
}

export function* buildModel(
  instance: Instance,
  kind: SearchKind,
  scope: Scope = 'whole',
): Steps<Model> {
  const model = yield* instance.sides
    ? marketModel(instance, kind)
    : rolesModel(instance, kind, scope);
  const { forcedAgents, forbiddenAgents } = instance.constraints;
  for (const agent of forcedAgents) model.cnf.add(-model.alone(agent));
  for (const agent of forbiddenAgents) model.cnf.add(model.alone(agent));
  if (kind !== 'intermediate') return model;
  const more = [someBlockingPair(instance, model), someAugmentingPath(instance, model)];
  return { ...model, deferred: [...model.deferred, ...more] };
}
