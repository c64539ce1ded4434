import type { Iterate, Surface } from './surface.js';

/** Where a search stands. Tools keep nothing between calls: whatever they need of the past is here. */
export interface SearchState {
  readonly point: Iterate;
  /** The points before this one, oldest first. */
  readonly earlier: readonly Iterate[];
  /** The size of G: |G| at the start, or ‖∇G‖ there if that is larger, as it is for a start near the surface. */
  readonly scale: number;
  readonly surface: Surface;
}
