// Tcl maps case one character at a time, so a string keeps its length: ß stays ß.

const NOT_ASCII = /[^\0-\x7f]/;

function mapEach(text: string, convert: (character: string) => string): string {
  return Array.from(text, (character) => {
    const converted = convert(character);
    return converted.length === character.length ? converted : character;
  }).join('');
}

export function lowerCase(text: string): string {
  return NOT_ASCII.test(text) ? mapEach(text, (c) => c.toLowerCase()) : text.toLowerCase();
}

export function upperCase(text: string): string {
  return NOT_ASCII.test(text) ? mapEach(text, (c) => c.toUpperCase()) : text.toUpperCase();
}

export function compareTexts(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The classes that `string is` and regular expressions share, each a test of one character. Unicode's are slow to make. */
export const characterClasses = {
  get alnum() {
    return /[\p{L}\p{Nd}]/u;
  },
  get alpha() {
    return /\p{L}/u;
  },
  ascii: /[\0-\x7f]/,
  get control() {
    return /[\p{Cc}\p{Cf}\p{Co}]/u;
  },
  get digit() {
    return /\p{Nd}/u;
  },
  get graph() {
    return /[\p{L}\p{M}\p{N}\p{P}\p{S}]/u;
  },
  get lower() {
    return /\p{Ll}/u;
  },
  get print() {
    return /[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Z}]/u;
  },
  get punct() {
    return /\p{P}/u;
  },
  space: /[\s\x85\u180e\u200b\u2060]/,
  get upper() {
    return /\p{Lu}/u;
  },
  get wordchar() {
    return /[\p{L}\p{Nd}\p{Pc}]/u;
  },
  xdigit: /[\da-fA-F]/,
} as const;

export function isSpace(character: string): boolean {
  return character === ' ' || (!(character > ' ' && character < '\x7f') && characterClasses.space.test(character));
}
