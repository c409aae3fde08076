import { InputError, type Instance } from '@popmatch/graph-core';
import { type Feature, keepsTies, requireFeatures } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { quote } from '@popmatch/graph-core/text';
import { someBlockingPair, someAugmentingPath } from './intermediate.js';
import { keptTiesModel } from './kept-ties.js';
import { marketModel } from './market.js';
import { KINDS, type Model, type SearchKind } from './model.js';
import { rolesModel } from './roles.js';

/** Refuses what no model covers. */
export function requireSearchable(instance: Instance, kind: SearchKind): void {
  if (!KINDS.includes(kind)) {
    const problem = `The search has no kind ${quote(String(kind))}.`;
    throw new InputError('INVALID_OPTION', problem, `Choose one of ${KINDS.join(', ')}.`);
  }
  const hasTies = keepsTies(instance) && (kind === 'popular' || kind === 'stable');
  const takes: Feature[] = hasTies
    ? ['ties']
    : kind === 'intermediate'
      ? ['roommates']
      : ['roommates', 'capacities'];
  const mend = hasTies
    ? 'Break the ties.'
    : 'Ask for a stable or a dominant matching by another method, or give strict lists and one seat each.';
  requireFeatures(
    instance,
    [...takes, 'constraints'],
    `the exact search for the kind ${kind}`,
    mend,
  );
}

export function* buildModel(instance: Instance, kind: SearchKind): Steps<Model> {
  const ofMarket = keepsTies(instance) ? keptTiesModel : marketModel;
  const model = yield* instance.sides ? ofMarket(instance, kind) : rolesModel(instance, kind);
  const { forcedAgents, forbiddenAgents } = instance.constraints;
  for (const agent of forcedAgents) model.cnf.add(-model.alone(agent));
  for (const agent of forbiddenAgents) model.cnf.add(model.alone(agent));
  if (kind !== 'intermediate') return model;
  const more = [someBlockingPair(instance, model), someAugmentingPath(instance, model)];
  return { ...model, deferred: [...model.deferred, ...more] };
}
