import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { FLOORS } from './tools/floors.js';

const ORDER = Object.keys(FLOORS);

export default defineConfig(
  globalIgnores(['**/dist', '**/node_modules', '**/*.generated.ts']),
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Signals inside a run are not Errors, since capturing a stack trace would cost more than most scripts do.
      '@typescript-eslint/only-throw-error': ['error', { allow: ['Fault', 'Unawaited', 'Pending', 'Suspension'] }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        {
          zones: ORDER.slice(0, -1).map((target, i) => ({
            target,
            from: ORDER.slice(i + 1),
            message: 'It lies on a higher floor: see tools/floors.js.',
          })),
        },
      ],
    },
  },
  {
    files: ['{runtime,compiler,vm}/**/*.ts'],
    ignores: ORDER.map((floor) => (floor.endsWith('.ts') ? floor : `${floor}/**`)),
    rules: {
      'no-restricted-syntax': ['error', { selector: 'Program', message: 'Give this a floor in tools/floors.js.' }],
    },
  },
  {
    files: ['{runtime,compiler,vm,tools/language,tools/codemirror}/**/*.ts'],
    rules: { 'import-x/no-nodejs-modules': 'error', 'no-restricted-globals': ['error', 'process', 'Buffer'] },
  },
  {
    files: ['tools/playground/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '\\.\\./\\.\\./', message: "The playground uses only the package's public entries." }] },
      ],
    },
  },
);
