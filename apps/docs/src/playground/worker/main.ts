// The worker's entry.
import { serve } from '@popmatch/ui/worker';
import type { Tasks } from '../protocol.js';
import { checkTask } from './check.js';
import { instanceTask, reportTask, tableTask } from './files.js';
import { loadTask } from './load.js';
import { solveTask } from './solve.js';

serve<Tasks>((watch) => ({
  load: loadTask,
  solve: (job) => solveTask(job, watch()),
  check: checkTask,
  table: tableTask,
  instance: instanceTask,
  report: reportTask,
}));
