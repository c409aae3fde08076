// The worker's entry.
import { tasksWith } from '@popmatch/project/work';
import { serve } from '@popmatch/ui/worker';

/** The text of `highs.ts` as it was built. `page.js` puts it here. */
declare const HIGHS_SCRIPT: string;

// The search starts one kind of worker, that of HiGHS, by a path. The page can fetch nothing, so it gets this one.
const Plain = Worker;
let address: string | undefined;
globalThis.Worker = class extends Plain {
  constructor() {
    super((address ??= URL.createObjectURL(new Blob([HIGHS_SCRIPT], { type: 'text/javascript' }))));
  }
};

serve(tasksWith);
