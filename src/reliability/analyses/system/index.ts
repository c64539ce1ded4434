export { systemComponents, type ComponentEvent, type Components } from './components.js';
export { ipcm, pcm } from './conditional-marginals.js';
export type { MultinormalMethod } from './multinormal.js';
export { mvn, scis } from './sequential-conditioning.js';
export { systemProbability, type SystemKind, type SystemResult } from './system.js';
