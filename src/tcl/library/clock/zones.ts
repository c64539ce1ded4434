import { TclError } from '../../errors.js';
import { list } from '../../value.js';

export interface Zone {
  /** Seconds ahead of UTC at a moment. */
  offset(seconds: number): number;
  abbreviation(seconds: number): string;
}

/** A moment on a zone's clock and calendar. */
export interface Moment {
  readonly seconds: number;
  readonly zone: Zone;
  /** Its UTC fields show the zone's time. */
  readonly wall: Date;
}

const HOURS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    gmt: 0,
    ut: 0,
    utc: 0,
    z: 0,
    bst: 1,
    cet: 1,
    cest: 2,
    eet: 2,
    eest: 3,
    jst: 9,
    est: -5,
    edt: -4,
  }).concat(Object.entries({ cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 })),
);

export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const fields = [Math.floor(size / 3600), Math.floor(size / 60) % 60, ...(size % 60 ? [size % 60] : [])];
  return (offset < 0 ? '-' : '+') + fields.map((field) => String(field).padStart(2, '0')).join('');
}

function readOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] = /^([+-])(\d\d)(?::?(\d\d)(?::?(\d\d))?)?$/.exec(text) ?? [];
  return sign ? (sign === '-' ? -1 : 1) * (+hours * 3600 + +minutes * 60 + +seconds) : undefined;
}

function fixedZone(offset: number, name: string): Zone {
  return { offset: () => offset, abbreviation: () => name };
}

export const gmt = fixedZone(0, 'GMT');

function zoneName(
  seconds: number,
  timeZone: string | undefined,
  style: 'short' | 'longOffset',
  locale = 'en-US',
): string {
  const parts = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: style }).formatToParts(seconds * 1000);
  return parts.find(({ type }) => type === 'timeZoneName')!.value;
}

/** A zone of the tz database, or the machine's own. */
function databaseZone(name?: string): Zone {
  const offset = (seconds: number): number =>
    name === undefined
      ? Math.round(-60 * new Date(seconds * 1000).getTimezoneOffset()) + 0
      : (readOffset(zoneName(seconds, name, 'longOffset').slice(3)) ?? 0);
  // A locale knows the abbreviations of its own part of the world.
  const abbreviation = (seconds: number): string =>
    ['en-US', 'en-GB', 'en-AU']
      .map((locale) => zoneName(seconds, name, 'short', locale))
      .find((text) => !/\d/.test(text)) ?? formatOffset(offset(seconds));
  return { offset, abbreviation };
}

/** The zone for a name such as `:Europe/Rome`, `+0530` or `EST`; the machine's for none. */
export function zoneNamed(text: string): Zone {
  const name = text.replace(/^:/, '');
  if (name === '' || name === 'localtime') return databaseZone();
  const hours = HOURS.get(name.toLowerCase());
  if (hours !== undefined && !/^[CE]ET$/.test(name)) return fixedZone(hours * 3600, name.toUpperCase());
  const offset = readOffset(name);
  if (offset !== undefined) return fixedZone(offset, name);
  try {
    zoneName(0, name, 'short');
  } catch {
    throw new TclError(`time zone "${text}" not found`, list(['CLOCK', 'badTimeZone', text]));
  }
  return databaseZone(name);
}

export function momentAt(seconds: number, zone: Zone): Moment {
  if (!(Math.abs(seconds) < 8e12)) throw new TclError('integer value too large to represent', 'CLOCK dateTooLarge');
  return { seconds, zone, wall: new Date((seconds + zone.offset(seconds)) * 1000) };
}

/** The moment at which a zone's clocks show a time. Of a time that comes twice, the first. */
export function secondsAt(wall: Date, zone: Zone): number {
  const shown = momentAt(wall.getTime() / 1000, gmt).seconds;
  const candidates = [-86400, 86400].map((shift) => shown - zone.offset(shown + shift));
  return candidates.find((seconds) => seconds + zone.offset(seconds) === shown) ?? candidates[0];
}

const STEPS = { year: 12, month: 1, week: 7, day: 1, hour: 3600, minute: 60, second: 1 };
export type TimeUnit = keyof typeof STEPS;

/** Days and longer steps keep the time on the clock; a month that is too short gives its last day. */
export function advance(seconds: number, count: number, unit: TimeUnit, zone: Zone): number {
  const step = count * STEPS[unit];
  if (unit === 'hour' || unit === 'minute' || unit === 'second') return seconds + step;
  const { wall } = momentAt(seconds, zone);
  const day = wall.getUTCDate();
  if (unit === 'week' || unit === 'day') wall.setUTCDate(day + step);
  else {
    wall.setUTCMonth(wall.getUTCMonth() + step + 1, 0);
    wall.setUTCDate(Math.min(day, wall.getUTCDate()));
  }
  return secondsAt(wall, zone);
}
