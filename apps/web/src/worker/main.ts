// The worker's entry.
import { inspect } from '@popmatch/formats';
import {
  damagedProject,
  isProject,
  readingOfProject,
  readProject,
  writeProject,
} from '@popmatch/formats/internal';
import { serve } from '@popmatch/ui/worker';
import { damagedFieldOf } from 'popmatch/internal';
import type { Plan, Tasks } from '../protocol.js';
import { allocate } from './allocate.js';
import { alternatives, judgePlan } from './compare.js';
import { download, template } from './downloads.js';
import { reasonsFor, settledOf } from './market.js';

// HiGHS would make the file three times as large. Without workers of its own, the search does without it.
Object.assign(globalThis, { Worker: undefined });

/** Enough rows to recognise a table by. */
const SHOWN_ROWS = 12;

serve<Tasks>((watch) => ({
  async inspect(work) {
    const [sources, options] = readingOfProject(work);
    const onDoubt = work.plan.unlistedLast ? 'warn' : options.onDoubt;
    return inspect(sources, { ...options, onDoubt, sampleSize: SHOWN_ROWS });
  },
  allocate: (work) => allocate(work, watch()),
  alternatives: (work) => alternatives(work, watch()),
  explain: async (work, agent) => reasonsFor(await settledOf(work), agent),
  judge: judgePlan,
  download,
  template,
  open(file) {
    if (!isProject(file)) return Promise.resolve(null);
    const project = readProject(file);
    const damaged = damagedFieldOf(project.plan);
    if (damaged) throw damagedProject(file.name, `plan.${damaged}`);
    return Promise.resolve({ ...project, plan: project.plan as Plan });
  },
  save: (work) => Promise.resolve(new Blob([writeProject(work)], { type: 'application/json' })),
}));
