import { demand } from '../../../base/errors.js';
import { formatG } from '../../../base/printf.js';
import type { Findings } from '../../../reliability/analyses/result.js';
import {
  type Components,
  systemComponents,
  ipcm,
  type MultinormalMethod,
  mvn,
  pcm,
  scis,
  type SystemKind,
  systemProbability,
} from '../../../reliability/analyses/system/index.js';
import { type SystemEntry, systemReport } from '../../../report/text/system.js';
import { choice, count, flag, optional, type Parsed, positive, text } from '../../../session/declare/index.js';
import { readNumbers } from '../../../session/text-files.js';
import { definitionsOf } from '../../../evaluation/problem/definition.js';
import type { Study } from '../../../evaluation/study.js';
import { analysisCommand, doubles } from './analysis.js';
import { currentForm, leaveAtLast } from '../../../evaluation/latest-form.js';

const args = [
  optional(choice('method', ['PCM', 'IPCM', 'MVN', 'SCIS'])),
  choice('kind', ['allInSeries', 'allInParallel', 'cutsets']),
  flag('-Nmax', count('maxSamples')),
  flag('-tol', positive('tolerance')),
  optional(text('betaFile'), text('rhoFile')),
] as const;

/** An approximation's error that is worth a warning. */
const NOTABLE = 0.05;

type Given = Parsed<typeof args>;

function methodOf({ method = 'MVN', maxSamples, tolerance }: Given, seed: number): MultinormalMethod {
  if (method === 'PCM' || method === 'IPCM') return method === 'PCM' ? pcm : ipcm;
  return (method === 'MVN' ? mvn : scis)({ maxSamples, tolerance, seed });
}

/** `tags` are those of the components, in their order. */
function kindOf({ kind }: Given, tags: readonly number[], { session }: Study): SystemKind {
  if (kind !== 'cutsets') return kind === 'allInSeries' ? 'series' : 'parallel';
  const { cutsets } = definitionsOf(session);
  demand(cutsets.size > 0, 'there is no cut set; define one with cutset');
  return cutsets.tags().map((cutset) =>
    cutsets.get(cutset).map((signed) => {
      const component = tags.indexOf(Math.abs(signed));
      demand(component >= 0, `cut set ${cutset} names limit-state function ${Math.abs(signed)}, which does not exist`);
      return { component, fails: signed >= 0 };
    }),
  );
}

function readComponents(betaFile: string, rhoFile: string, { session }: Study): Components {
  const [betas, rhos] = [betaFile, rhoFile].map((file) => readNumbers(session.interp, file));
  const n = betas.length;
  demand(
    rhos.length === n * n,
    `"${rhoFile}" must hold ${n} rows of ${n} correlations, but has ${rhos.length} numbers`,
  );
  return { betas, correlations: betas.map((_, i) => rhos.slice(i * n, (i + 1) * n)) };
}

function analyse(given: Given, study: Study): Findings<SystemEntry> {
  const solve = (components: Components, tags: readonly number[], evaluations: number): SystemEntry => {
    const kind = kindOf(given, tags, study);
    const result = systemProbability(components, kind, methodOf(given, study.seed));
    const entry = { ...result, tag: 0, evaluations, kind: given.kind, method: given.method };
    if (given.method !== 'PCM' && given.method !== 'IPCM') return entry;
    const { pf: pfMVN, stdError } = systemProbability(components, kind, mvn({ seed: study.seed }));
    const differ = `${given.method} approximates pf as ${formatG(result.pf, 4)}, but integration by MVN gives ${formatG(pfMVN, 4)}`;
    const warnings = Math.abs(result.pf - pfMVN) > NOTABLE * pfMVN + 3 * stdError ? [differ] : [];
    return { ...entry, pfMVN, warnings };
  };
  if (given.betaFile !== undefined && given.rhoFile !== undefined) {
    const components = readComponents(given.betaFile, given.rhoFile, study);
    return {
      results: [
        solve(
          components,
          components.betas.map((_, i) => i + 1),
          0,
        ),
      ],
      warnings: [],
    };
  }
  const { results: found, warnings } = currentForm(study);
  const results = leaveAtLast(study, found, found);
  const evaluations = results.reduce((sum, entry) => sum + entry.evaluations, 0);
  const named = new Set(definitionsOf(study.session).cutsets.all().flat().map(Math.abs));
  const needed = results.filter(({ tag }) => given.kind !== 'cutsets' || named.has(tag));
  const failed = needed.find((entry) => entry.status !== 'converged');
  if (failed) {
    const message = `FORM found no design point of limit-state function ${failed.tag}: ${failed.message}`;
    return { results: [{ tag: 0, status: 'formFailed', message, evaluations, warnings: [] }], warnings };
  }
  const points = needed.filter((entry) => entry.status === 'converged');
  const own = points.flatMap(({ tag, warnings }) =>
    warnings.map((warning) => `limit-state function ${tag}: ${warning}`),
  );
  return {
    results: [
      solve(
        systemComponents(points),
        points.map(({ tag }) => tag),
        evaluations,
      ),
    ],
    warnings: [...warnings, ...own],
  };
}

export const runSystemAnalysis = analysisCommand('runSystemAnalysis', {
  summary:
    "The probability that a system of limit states fails, from FORM's design points. It runs FORM first if need be.",
  details:
    'The method is MVN by default. The two files give the components in place of FORM: their betas, and their ' +
    'correlation matrix. The one entry is keyed system, and has the keys pf beta lower upper. ' +
    'PCM and IPCM are approximations, and also give pfMVN, the value by integration.',
  args,
  entryKey: 'system',
  run: analyse,
  report: ({ result }) => systemReport(result.results[0]),
  keys: (entry) => doubles(entry, 'pf', 'beta', 'lower', 'upper', 'pfMVN'),
});
