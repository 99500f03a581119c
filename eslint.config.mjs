import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

/** Top down. A folder may import from later rows only. */
const LAYERS = (
  'extension cli > host > engine > report > editing > snee > pareto > search > api > ' +
  'language > solver > calculus > linalg'
)
  .split(' > ')
  .map((row) => row.split(' '));
const MAY_USE_NODE = ['extension', 'cli', 'host'];

const NO_NODE = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'Only src/extension, src/cli and src/host may use Node.',
};
const NO_VSCODE = { regex: '^vscode$', message: 'Only src/extension may use VS Code.' };
const restrict = (files, patterns) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

/** The method sees a problem through the seam alone, and the seam knows no kind of problem. */
const seamRule = (kinds) => ({
  regex: `^(\\.\\./)+(solver|calculus|linalg)(/|$)|${kinds}/[^/]+/`,
  message: 'Use a ParetoProblem, not what implements it: see docs/architecture.md.',
});

const restrictionsOf = (folder, depth) => {
  const above = ['webview', ...LAYERS.slice(0, depth + 1).flat()].filter((other) => other !== folder);
  return [
    {
      regex: `^(\\.\\./)+(src/)?(${above.join('|')})(/|$)`,
      message: 'Imports point down the layers only: see docs/architecture.md.',
    },
    ...(MAY_USE_NODE.includes(folder) ? [] : [NO_NODE]),
    ...(folder === 'extension' ? [] : [NO_VSCODE]),
  ];
};

const layerRules = LAYERS.flatMap((row, depth) =>
  row.flatMap((folder) => {
    const restrictions = restrictionsOf(folder, depth);
    if (folder === 'snee') return restrict('src/snee/**', [...restrictions, seamRule('/pareto')]);
    const seam = folder === 'pareto' ? [restrict('src/pareto/*', [...restrictions, seamRule('^\\.')])] : [];
    return [restrict(`src/${folder}/**`, restrictions), ...seam];
  }),
);

const webviewRules = restrict('webview/**', [
  {
    regex: '/src/(extension|cli|host|engine|solver|linalg)(/|$)',
    allowTypeImports: true,
    message: 'The webview draws results, and solves nothing.',
  },
  NO_NODE,
  NO_VSCODE,
]);

export default tseslint.config(
  { ignores: ['dist/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'max-len': ['error', { code: 120 }],
      'max-lines': ['error', { max: 400 }],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  {
    files: ['src/**/*.ts', 'webview/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  { files: ['webview/**', 'test/editor/**', 'bench/editor.mjs'], languageOptions: { globals: globals.browser } },
  // Lists of problems are data, whatever their length.
  { files: ['test/solver-trials/hock-schittkowski/problems-*'], rules: { 'max-lines': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layerRules,
  webviewRules,
);
