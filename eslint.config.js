import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores([
    '**/dist',
    '**/.tmp',
    'test/.generated',
    'apps/example/src/generated',
    'apps/example/web/api',
    'test/release/samples/*/recorded',
  ]),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['**/*.{ts,tsx,cts}'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: [
      'libs/*/src/**/*.ts',
      'libs/admin/panel/**/*.{ts,tsx}',
      'apps/*/src/**/*.ts',
      'apps/example/web/**/*.tsx',
    ],
    ignores: ['**/*.spec.ts'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // Decimals and Prisma's null markers arrive as `unknown`, and do have a text of their own.
      '@typescript-eslint/no-base-to-string': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
