// The layers of docs/architecture.md. Imports of types count like any other.
const foundations = [
  'base',
  'numerics',
  'grammar',
  'tcl',
  'fem',
  'kernels',
  'reliability',
  'seismic',
  'parallel',
  'report',
];

/** What each folder may import, besides itself and packages. */
const layers = {
  grammar: [],
  base: [],
  numerics: ['base', 'kernels'],
  kernels: ['base'],
  tcl: ['base', 'grammar'],
  fem: ['base', 'numerics', 'kernels'],
  reliability: ['base', 'numerics'],
  seismic: ['base', 'numerics'],
  parallel: ['base', 'numerics', 'reliability'],
  report: ['base', 'numerics', 'reliability', 'seismic'],
  session: foundations,
  evaluation: [...foundations, 'session'],
  commands: [...foundations, 'session', 'evaluation'],
  tooling: [...foundations, 'session', 'evaluation', 'commands'],
  api: [...foundations, 'session', 'evaluation', 'commands', 'tooling'],
  cli: [...foundations, 'session', 'evaluation', 'commands', 'tooling'],
};

/** Files whose types may refer to each other in a circle, because what they describe is recursive. */
const recursiveTypes = [
  // A list holds values, and a value may be a list.
  '^src/tcl/(value|collections|errors|list-syntax)\\.ts$',
  // A command, and the code that compiles it, is handed the interpreter that holds it.
  '^src/tcl/(interp|command-table|ensemble|frame|namespace|procedure|reference|signal)\\.ts$',
  '^src/tcl/compiler/(cache|calls|compiler|expression|once|numeric/(arithmetic|formula))\\.ts$',
  '^src/tcl/core/(auto-load|inline|script-ensembles|unknown)\\.ts$',
  // Likewise, a declared command is handed the session that holds it.
  '^src/session/(session|catalogue|declare/(command|form|index|matching|reading|surplus))\\.ts$',
  // A kernel memory owns the threads that work in it.
  '^src/kernels/(memory|team|threads)\\.ts$',
  // The domain holds parts that refer back to it. Its folders are exempt from the rule on folders too.
  '^src/fem/',
];

const pathOf = (folder) => (folder === 'grammar' ? '^grammar/' : `^src/${folder}/`);

module.exports = {
  forbidden: [
    ...Object.entries(layers).map(([folder, allowed]) => ({
      name: `layer-${folder}`,
      from: { path: pathOf(folder) },
      to: { path: '^(src|grammar)/', pathNot: [folder, ...allowed].map(pathOf) },
    })),
    { name: 'folder-without-layer', from: { path: '^src/[^/]+/', pathNot: Object.keys(layers).map(pathOf) }, to: {} },
    { name: 'cycle-between-folders', scope: 'folder', from: { pathNot: '^src/fem/' }, to: { circular: true } },
    { name: 'cycle-at-run-time', from: {}, to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } } },
    { name: 'cycle-of-types', from: { pathNot: recursiveTypes }, to: { circular: true } },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: { includeOnly: '^(src|grammar)/', tsPreCompilationDeps: true },
};
