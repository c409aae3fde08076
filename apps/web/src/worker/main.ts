// The worker's entry.
import { inspect } from '@popmatch/formats';
import {
  damagedProject,
  isProject,
  readingOfProject,
  type Project,
  readProject,
  withReading,
  writeProject,
} from '@popmatch/formats/internal';
import { serve } from '@popmatch/ui/worker';
import { damagedFieldOf, isResultOf } from 'popmatch/internal';
import type { Plan, Tasks } from '../protocol.js';
import { allocate } from './allocate.js';
import { alternatives, judgePlan } from './compare.js';
import { download, template } from './downloads.js';
import { reasonsFor, settledOf } from './market.js';

// HiGHS would make the file three times as large. Without workers of its own, the search does without it.
Object.assign(globalThis, { Worker: undefined });

/** Enough rows to recognise a table by. */
const SHOWN_ROWS = 12;

function migrate<Saved extends Project & { plan: Plan }>(project: Saved): Promise<Saved> {
  const { plan, settings, result } = project;
  return withReading(project, (lists) =>
    isResultOf({ lists, plan, voters: settings.voters }, result),
  );
}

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
    return migrate({ ...project, plan: project.plan as Plan });
  },
  migrate,
  async save(work) {
    const { reading } = await inspect(...readingOfProject(work));
    const text = writeProject({ ...work, settings: { ...work.settings, reading } });
    return new Blob([text], { type: 'application/json' });
  },
}));
