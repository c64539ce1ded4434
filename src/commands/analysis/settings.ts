import type { AnalysisSettings } from '../../fem/analysis/analysis.js';
import type { Context } from '../declare/index.js';

export function choose<K extends keyof AnalysisSettings>({ model }: Context, key: K, value: AnalysisSettings[K]): void {
  model.journal.set(model.analysis.settings, key, value);
}
