import { formatOffset, type Moment } from './zones.js';

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const COMPOUNDS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%Y',
  r: '%I:%M:%S %P',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%Y',
  X: '%H:%M:%S',
  '+': '%a %b %e %H:%M:%S %Z %Y',
  n: '\n',
  t: '\t',
};

/** Spells out the groups that stand for several others. */
export function expandCompounds(template: string): string {
  return template.replace(/%([^])/g, (group, letter: string) => COMPOUNDS[letter] ?? group);
}

const DAY = 86_400_000;
const padded = (n: number, width = 2, filler = '0'): string => String(n).padStart(width, filler);

function dayOfYear(wall: Date): number {
  return Math.round((wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / DAY) + 1;
}

/** An ISO 8601 week belongs to the year of its Thursday. */
function thursdayOf(wall: Date): Date {
  return new Date(wall.getTime() + (4 - (wall.getUTCDay() || 7)) * DAY);
}

const hour12 = (wall: Date): number => wall.getUTCHours() % 12 || 12;

const GROUPS: Readonly<Record<string, (wall: Date, moment: Moment) => string | number>> = {
  a: (wall) => WEEKDAYS[wall.getUTCDay()].slice(0, 3),
  A: (wall) => WEEKDAYS[wall.getUTCDay()],
  b: (wall) => MONTHS[wall.getUTCMonth()].slice(0, 3),
  B: (wall) => MONTHS[wall.getUTCMonth()],
  C: (wall) => padded(Math.floor(wall.getUTCFullYear() / 100)),
  d: (wall) => padded(wall.getUTCDate()),
  e: (wall) => padded(wall.getUTCDate(), 2, ' '),
  g: (wall) => padded(thursdayOf(wall).getUTCFullYear() % 100),
  G: (wall) => padded(thursdayOf(wall).getUTCFullYear(), 4),
  h: (wall) => MONTHS[wall.getUTCMonth()].slice(0, 3),
  H: (wall) => padded(wall.getUTCHours()),
  I: (wall) => padded(hour12(wall)),
  j: (wall) => padded(dayOfYear(wall), 3),
  J: (wall) => padded(Math.floor(wall.getTime() / DAY) + 2440588, 7),
  k: (wall) => padded(wall.getUTCHours(), 2, ' '),
  l: (wall) => padded(hour12(wall), 2, ' '),
  m: (wall) => padded(wall.getUTCMonth() + 1),
  M: (wall) => padded(wall.getUTCMinutes()),
  N: (wall) => padded(wall.getUTCMonth() + 1, 2, ' '),
  p: (wall) => (wall.getUTCHours() < 12 ? 'AM' : 'PM'),
  P: (wall) => (wall.getUTCHours() < 12 ? 'am' : 'pm'),
  s: (_, { seconds }) => seconds,
  S: (wall) => padded(wall.getUTCSeconds()),
  u: (wall) => wall.getUTCDay() || 7,
  U: (wall) => padded(Math.floor((dayOfYear(wall) + 6 - wall.getUTCDay()) / 7)),
  V: (wall) => padded(Math.ceil(dayOfYear(thursdayOf(wall)) / 7)),
  w: (wall) => wall.getUTCDay(),
  W: (wall) => padded(Math.floor((dayOfYear(wall) + 7 - (wall.getUTCDay() || 7)) / 7)),
  y: (wall) => padded(wall.getUTCFullYear() % 100),
  Y: (wall) => padded(wall.getUTCFullYear(), 4),
  z: (_, { seconds, zone }) => formatOffset(zone.offset(seconds)),
  Z: (_, { seconds, zone }) => zone.abbreviation(seconds),
  '%': () => '%',
};

export function formatMoment(moment: Moment, template = '%a %b %d %H:%M:%S %Z %Y'): string {
  return expandCompounds(template).replace(/%([^])/g, (group, letter: string) =>
    String(GROUPS[letter]?.(moment.wall, moment) ?? group),
  );
}
