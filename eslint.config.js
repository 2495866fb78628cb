import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/dist', '**/*.generated.ts', 'coverage', '.rollcall', 'bench/.data']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'always', { null: 'ignore' }] } },
  {
    files: [
      'src/**/*.ts',
      'client/**/*.ts',
      'web/**/*.{ts,tsx}',
      'examples/**/*.{ts,tsx}',
      'scripts/**/*.ts',
      'bench/**/*.ts',
    ],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-console': 'error',
      // GraphQL types are classes that plain objects fill.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/modules/login/login.service.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "MemberExpression[property.name='begin']:matches([object.name='sessions'], [object.property.name='sessions'])",
          message: 'Only the login module begins a session. Give your evidence to `login.logIn`.',
        },
      ],
    },
  },
  { files: ['*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // These are commands that print for a person, and have no log.
  { files: ['scripts/**', 'bench/**'], rules: { 'no-console': 'off' } },
);
