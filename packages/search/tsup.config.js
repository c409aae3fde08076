import { packageBuild } from '../../tooling/config/tsup.js';

export default packageBuild([
  'src/index.ts',
  'src/internal.ts',
  'src/internal-events.ts',
  'src/highs-worker.ts',
]);
