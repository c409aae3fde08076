import { packageBuild } from '../../tooling/config/tsup.js';

export default packageBuild(['src/index.ts', 'src/internal.ts']);
