// Builds the code of the interpreter's thread as chunks, which src/cli/thread.ts loads when they are first needed.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { build, transform } from 'esbuild';

const MAIN = 'src/cli/interpreter/main.ts';

/**
 * Each of these, with whatever it alone needs, is loaded when one of its exports is first read. A module that it
 * needs must not read them at its top level.
 */
const DEFERRED = {
  grammar: 'grammar/parsers.ts',
  dialects: 'grammar/limit-state-lexer.ts',
  loops: 'src/tcl/compiler/numeric/assembler.ts',
  regex: 'src/tcl/library/regex/regex.ts',
  zones: 'src/tcl/library/clock/zones.ts',
  dates: 'src/tcl/library/clock/format.ts',
  scanning: 'src/tcl/library/clock/scan.ts',
  programs: 'src/tcl/library/programs/pipeline.ts',
  queue: 'src/parallel/queue/crew.ts',
  engine: 'src/fem/model.ts',
  model: 'src/commands/model/index.ts',
  materials: 'src/commands/materials/index.ts',
  sections: 'src/commands/sections/index.ts',
  elements: 'src/commands/elements/index.ts',
  loads: 'src/commands/loads/index.ts',
  analysis: 'src/commands/analysis/index.ts',
  recorders: 'src/commands/recorders/index.ts',
  queries: 'src/commands/queries/index.ts',
  output: 'src/commands/output/index.ts',
  sensitivity: 'src/commands/sensitivity/index.ts',
  reliability: 'src/commands/reliability/index.ts',
  methods: 'src/commands/reliability/methods/index.ts',
  seismic: 'src/commands/seismic/index.ts',
  ranks: 'src/commands/parallel/ranks.ts',
  help: 'src/commands/help/index.ts',
  groups: 'src/commands/groups.ts',
  replica: 'src/commands/parallel/replica.ts',
  check: 'src/cli/interpreter/check.ts',
  port: 'src/cli/interpreter/port.ts',
  repl: 'src/cli/interpreter/repl.ts',
  witness: 'src/commands/report/witness.ts',
  stored: 'src/commands/report/analyses.ts',
};

/** Modules of plain data that are costly to work out. Their values are put in their place. */
const PRECOMPUTED = ['src/commands/command-index.ts'];

function deferring(root, deferred) {
  const names = new Map(Object.entries(deferred).map(([name, path]) => [join(root, path), name]));
  const setup = (bundler) => {
    // Each part imports the main one, which keeps all that it holds in one chunk.
    bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({ path: path.slice(5), namespace: 'part' }));
    bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => ({
      contents: `import './${MAIN}'; export * from './${path}';`,
      resolveDir: root,
    }));
    bundler.onResolve({ filter: /^\..*\.js$/, namespace: 'file' }, ({ path, resolveDir }) => {
      const name = names.get(join(resolveDir, path.replace(/js$/, 'ts')));
      return name && { path: name, namespace: 'stand-in' };
    });
    // What is imported from CommonJS is read at each use, and a bundle's copy of it keeps its prototype.
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
      contents: `module.exports = Object.create(new Proxy({}, {
        get: (_, key) => (key === '__esModule' ? undefined : loadChunk('${path}')[key]) }));`,
    }));
  };
  return { name: 'deferring', setup };
}

function precomputing(root, options) {
  const paths = PRECOMPUTED.map((path) => join(root, path));
  const evaluate = async (path) => {
    const define = { 'import.meta.url': JSON.stringify(path) };
    const { outputFiles } = await build({ ...options, entryPoints: [path], format: 'cjs', define });
    const module = {};
    runInThisContext(`(module, require) => {${outputFiles[0].text}\n}`)(module, createRequire(path));
    const declare = ([name, value]) => `export const ${name} = ${JSON.stringify(value)};`;
    return { contents: Object.entries(module.exports).map(declare).join('\n') };
  };
  const setup = (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => (paths.includes(path) ? evaluate(path) : undefined));
  return { name: 'precomputing', setup };
}

/** `node:module` brings in Node's loader of ES modules, and all files of dist/ can share one `require`. */
export const ownRequire = {
  name: 'own-require',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: 'own-require' }));
    bundler.onLoad({ filter: /./, namespace: 'own-require' }, () => ({
      contents: 'export const createRequire = () => (name) => require(name);',
    }));
  },
};

/**
 * Turns a module as esbuild prints it into a function, since only a script's compiled code can be cached. No module
 * has mutable state, so imports can be plain variables, which the JIT compiler treats as constants.
 */
function asFunction(module) {
  const imports = [];
  let exports = '';
  const pairs = (list, write) =>
    list
      .split(',')
      .map((item) => item.trim().split(' as '))
      .flatMap(([name, alias = name]) => (name ? write(name, alias) : []))
      .join(', ');
  const body = module
    .replace(/^import (?:\{([^}]*)\} from )?"([^"]+)";$/gm, (_, list = '', from) => {
      const source = from.startsWith('.') ? `loadChunk('${basename(from, '.js')}')` : `require('${from}')`;
      imports.push(`var { ${pairs(list, (name, alias) => `${name}: ${alias}`)} } = ${source};`);
      return '';
    })
    .replace(/^import (\S+) from "([^."][^"]*)";$/gm, (_, name, from) => {
      imports.push(`var ${name} = require('${from}');`);
      return '';
    })
    .replace(/^export \{([^}]*)\};$/m, (_, list) => {
      exports = pairs(list, (name, alias) => `${alias}: ${name}`);
      return '';
    });
  return `function chunk(require, loadChunk, bundleUrl) {'use strict'; ${imports.join(' ')}${body}\nreturn { ${exports} };\n}`;
}

/** As ASCII, code needs neither decoding nor two bytes to a character. */
function asAscii(code) {
  return code.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A `readable` build is one chunk, which keeps its names. */
export async function buildInterpreter(root, common, readable) {
  const deferred = readable ? {} : DEFERRED;
  const options = { ...common, write: false };
  const parts = Object.entries(deferred).map(([name, path]) => [name, `part:${path}`]);
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { interpreter: MAIN, ...Object.fromEntries(parts) },
    format: 'esm',
    splitting: true,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    minifyIdentifiers: !readable,
    plugins: [deferring(root, deferred), precomputing(root, options), ownRequire],
  });
  mkdirSync(`${root}dist/chunks`);
  for (const { path, text } of outputFiles) {
    const code = asFunction(text);
    const small = readable ? code : (await transform(code, { minifyWhitespace: true, minifySyntax: true })).code;
    const name = basename(path, '.js');
    writeFileSync(`${root}dist/${name === 'interpreter' ? '' : 'chunks/'}${name}.bundle`, `(${asAscii(small)})`);
  }
  return { metafile };
}
