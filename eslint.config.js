import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const folders = (...names) => `^(@/|(\\.\\./)+)(${names.join('|')})(/|$)`

const upwards = (...names) => ({
  regex: folders(...names, 'stories', 'tests'),
  message: 'Imports run one way: app -> concepts -> components -> lib.',
})
const frameworkFiles = {
  regex: folders('lib', 'components'),
  message: 'Import the framework by its package name, as a user would.',
}
const packageName = { regex: '^cellway(/|$)', message: 'Inside the package, import by relative path.' }
const serverCode = {
  regex: '^(next(/|$)|node:|server-only$)|/(next|drizzle|prisma|pglite|postgres|redis|image|cli)/',
  message: 'The `cellway` entry point also runs in a browser: it imports neither Next nor Node.',
}
const cellExtras = {
  regex: '(^|/)(actions|database|setup)(\\.ts)?$|^(cellway/next|next/(headers|cache)|node:.*)$',
  allowTypeImports: true,
  message: 'A cell gets data from props or the context, and actions from props.',
}

const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
})

export default defineConfig(
  globalIgnores(['**/.next', '**/next-env.d.ts', '.data', '.scratch', 'dist', 'storybook-static']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'always' }],
      '@typescript-eslint/no-invalid-void-type': 'off',
    },
  },
  { files: ['{app,components,concepts,lib/client}/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['{app,concepts,stories}/**'],
    rules: { '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }] },
  },
  forbid(['lib/**'], [packageName, upwards('app', 'concepts', 'components')]),
  forbid(
    ['lib/**'],
    [packageName, upwards('app', 'concepts', 'components'), serverCode],
    ['lib/{next,drizzle,prisma,pglite,postgres,redis,image,cli,client,testing,storybook}/**'],
  ),
  forbid(['components/**'], [packageName, upwards('app', 'concepts')]),
  forbid(['concepts/**'], [frameworkFiles, upwards('app')]),
  forbid(['concepts/*/cells/**'], [frameworkFiles, upwards('app'), cellExtras]),
  forbid(['app/**'], [frameworkFiles, upwards()]),
  forbid(['stories/**'], [frameworkFiles]),
)
