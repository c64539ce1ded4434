import { pathToFileURL } from 'node:url';
import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each folder may import besides itself. See docs/architecture.md. */
const layers = {
  grammar: [],
  base: [],
  kernels: ['base'],
  numerics: ['base', 'kernels'],
  tcl: ['base', 'grammar'],
  fem: ['base', 'kernels', 'numerics'],
  reliability: ['base', 'numerics'],
  seismic: ['base', 'numerics'],
  parallel: ['base', 'numerics', 'reliability'],
  report: ['base', 'numerics', 'reliability', 'seismic'],
  commands: ['base', 'kernels', 'grammar', 'numerics', 'tcl', 'fem', 'reliability', 'seismic', 'parallel', 'report'],
  api: ['base', 'numerics', 'tcl', 'fem', 'reliability', 'report', 'commands'],
  cli: ['base', 'commands', 'tcl', 'parallel', 'report'],
};

const layerOf = (path) => /(?:^|[\\/])(?:src[\\/]([a-z]+)|(grammar))[\\/]/.exec(path)?.slice(1).find(Boolean);

const oneWayImports = {
  create(context) {
    const inProject = (url) => url.href.slice(new URL('.', import.meta.url).href.length);
    const file = pathToFileURL(context.filename);
    const from = layerOf(inProject(file));
    const check = ({ source }) => {
      if (!from || typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const to = layerOf(inProject(new URL(source.value, file)));
      if (to && to !== from && !layers[from]?.includes(to)) {
        context.report({ node: source, message: `${from} must not import from ${to}` });
      }
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default tseslint.config(
  { ignores: ['dist', 'build', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.ts', 'grammar/**/*.ts'],
    plugins: { layers: { rules: { 'one-way': oneWayImports } } },
    rules: {
      'layers/one-way': 'error',
      'no-console': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': [
        'error',
        { selector: 'Program > VariableDeclaration[kind!="const"]', message: 'No mutable module state.' },
      ],
    },
  },
  {
    files: ['src/**/*.ts', 'grammar/**/*.ts'],
    ignores: ['src/cli/**'],
    rules: { 'no-restricted-globals': ['error', { name: 'process', message: 'Only cli touches process.' }] },
  },
);
