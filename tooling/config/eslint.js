import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { cyclesRule } from './cycles.js';
import { layersRule } from './layers.js';

export default defineConfig(
  globalIgnores(['**/dist/', '**/.turbo/', '**/.vitepress/cache/', '**/fixtures/']),
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: ['./tsconfig.json'] } },
    plugins: { popmatch: { rules: { layers: layersRule, cycles: cyclesRule } } },
    rules: {
      'popmatch/layers': 'error',
      'popmatch/cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }],
      'max-lines-per-function': ['error', { max: 70, skipBlankLines: true, skipComments: true }],
    },
  },
  {
    files: ['apps/{docs,ui,web}/src/**/*.ts'],
    languageOptions: { parserOptions: { project: ['./apps/tsconfig.json'] } },
  },
);
