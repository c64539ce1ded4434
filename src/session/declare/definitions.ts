import type { Model } from '../../fem/model.js';
import type { Fields } from './args.js';

/** A tagged object as its command gave it: the type's first name, and the arguments by their declared names. */
export interface TaggedArguments {
  readonly tag: number;
  readonly type: string;
  readonly fields: Fields;
  /** The usage of the form that was given, which has the arguments' order. */
  readonly usage: string;
}

/** The name and then the value of each field that differs. Undefined unless the two have the same names in the same order. */
export function changedFields(before: object, after: object): unknown[] | undefined {
  const names = Object.keys(before);
  const changes: unknown[] = [];
  let count = 0;
  for (const name in after) {
    if (name !== names[count++]) return undefined;
    const value = (after as Fields)[name];
    if (!Object.is(value, (before as Fields)[name])) changes.push(name, value);
  }
  return count === names.length ? changes : undefined;
}

/** A definition, and the `changedFields` that make another of it. Most elements differ in their nodes alone. */
type Variant = readonly [TaggedArguments, ...unknown[]];

function expand(tag: number, [like, ...changes]: Variant): TaggedArguments {
  const fields = { ...like.fields };
  for (let k = 0; k < changes.length; k += 2) fields[changes[k] as string] = changes[k + 1];
  return { ...like, tag, fields };
}

/** What the model's tagged commands said, for `print`. Only the model knows whether an object still exists. */
export class GivenArguments {
  private readonly families = new Map<string, Map<number, Variant>>();
  /** By type, the latest definition that is kept whole. */
  private readonly whole = new Map<string, TaggedArguments>();

  constructor(private readonly model: Model) {}

  note(family: string, definition: TaggedArguments): void {
    const known = this.families.get(family) ?? new Map<number, Variant>();
    const { tag } = definition;
    const before = known.get(tag);
    this.families.set(family, known.set(tag, this.variantFor(definition)));
    this.model.journal.record(() => (before ? known.set(tag, before) : known.delete(tag)));
  }

  find(family: string, tag: number): TaggedArguments | undefined {
    const variant = this.families.get(family)?.get(tag);
    return variant && expand(tag, variant);
  }

  /** In the order of their tags. */
  all(family: string): TaggedArguments[] {
    const variants = [...(this.families.get(family) ?? [])];
    return variants.map(([tag, variant]) => expand(tag, variant)).sort((a, b) => a.tag - b.tag);
  }

  private variantFor(definition: TaggedArguments): Variant {
    const like = this.whole.get(definition.type);
    const changes = like?.usage === definition.usage && changedFields(like.fields, definition.fields);
    // Unlike a spread, `concat` leaves no spare room.
    if (changes) return ([like] as unknown[]).concat(changes) as unknown as Variant;
    this.whole.set(definition.type, definition);
    return [definition];
  }
}
