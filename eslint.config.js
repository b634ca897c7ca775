import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What works on Linux and fails on Windows, where no test runs. */
const NOT_ON_WINDOWS = [
  {
    selector:
      'MemberExpression[property.name="pathname"] > NewExpression.object MetaProperty, ' +
      'MemberExpression[property.name="pathname"] > NewExpression.object > TemplateLiteral > TemplateElement[value.raw=/^file:/]',
    message: 'On Windows this gives "/C:/…". Use fileURLToPath.',
  },
  {
    selector: 'ImportExpression > CallExpression.source[callee.name=/^(join|resolve)$/]',
    message: 'On Windows import() reads "C:" as a protocol. Use pathToFileURL.',
  },
  {
    selector:
      'CallExpression[callee.name=/^(spawn|execFile)(Sync)?$/][arguments.0.value=/^np[mx]$/]:not(:has(Property[key.name="shell"]))',
    message: 'On Windows npm and npx are .cmd files, which only a shell starts. Set `shell`.',
  },
  {
    selector: 'CallExpression[callee.name=/^symlink(Sync)?$/]:not([arguments.2.value="junction"])',
    message: 'On Windows only a "junction" can be made without special rights.',
  },
];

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
    files: ['{bin,scripts,libs,apps/example}/**/*.{js,ts,tsx,cts}'],
    rules: { 'no-restricted-syntax': ['error', ...NOT_ON_WINDOWS] },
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
