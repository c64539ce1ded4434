/** Told apart by most colour-blind readers. */
const COLOURS = ['#1f68b3', '#e0761a', '#1a9774', '#b8478f', '#7157c4', '#56a8dc', '#a08a12', '#6b7280'];

export const INK = '#1d2733';
export const MUTED = '#5d6b7b';
export const FAINT = '#c5cdd6';
export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';

export function colour(index: number): string {
  return COLOURS[index % COLOURS.length];
}
