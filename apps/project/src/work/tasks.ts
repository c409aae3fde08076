import type { BudgetOptions } from '@popmatch/graph-core';
import { isProject } from '../file.js';
import type { Tasks } from '../tasks.js';
import { alternativesTo, judgePlan } from './compare.js';
import { answerSheet, download, explainerFor, template } from './downloads.js';
import { readIntake } from './intake.js';
import { opened, readProject } from './read-project.js';
import { answerTo, instanceOf, offersFor, outcomeOf, settle } from './settle.js';
import { fromDatabaseOfVersion1 } from './version-1.js';

/** A long task calls `watch` for its budget, so that the page sees its progress and can stop it. */
export function tasksWith(watch: () => BudgetOptions): Tasks {
  const later = <Value>(work: () => Value): Promise<Value> => Promise.resolve().then(work);
  return {
    read: readIntake,
    async allocate(setup) {
      const instance = instanceOf(setup);
      return outcomeOf(instance, await answerTo(instance, setup.plan, watch()));
    },
    show: (project) => later(() => outcomeOf(...settle(project), project.result)),
    offers: (pending, ways) => offersFor(pending, ways, watch()),
    alternatives: (project) => alternativesTo(project, watch()),
    explain: (project, person) => later(() => explainerFor(project)(person)),
    judge: judgePlan,
    download,
    answerSheet,
    template,
    open: async (file) => (isProject(file) ? opened(await readProject(file)) : null),
    migrate: async (work) => opened(await fromDatabaseOfVersion1(work)),
  };
}
