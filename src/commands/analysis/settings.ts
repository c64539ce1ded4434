import type { AnalysisSettings } from '../../fem/analysis/analysis.js';
import type { Context } from '../../session/declare/index.js';

/** The command that chooses each setting that has types. */
const COMMANDS: Partial<Record<keyof AnalysisSettings, string>> = {
  handler: 'constraints',
  test: 'test',
  algorithm: 'algorithm',
  staticIntegrator: 'integrator',
  transientIntegrator: 'integrator',
};

export function chooseSetting<K extends keyof AnalysisSettings>(
  { model, type }: Context,
  key: K,
  value: AnalysisSettings[K],
): void {
  const {
    journal,
    analysis: { settings },
  } = model;
  const name = COMMANDS[key];
  journal.set(settings, key, value);
  if (name && settings.spelt[name] !== type) journal.set(settings, 'spelt', { ...settings.spelt, [name]: type });
}
