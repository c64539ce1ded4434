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

/** What the model's tagged commands said, for `print`. Only the model knows whether an object still exists. */
export class GivenArguments {
  private readonly families = new Map<string, Map<number, TaggedArguments>>();

  constructor(private readonly model: Model) {}

  note(family: string, definition: TaggedArguments): void {
    const known = this.families.get(family) ?? new Map<number, TaggedArguments>();
    const { tag } = definition;
    const before = known.get(tag);
    this.families.set(family, known.set(tag, definition));
    this.model.journal.record(() => (before ? known.set(tag, before) : known.delete(tag)));
  }

  find(family: string, tag: number): TaggedArguments | undefined {
    return this.families.get(family)?.get(tag);
  }

  /** In the order of their tags. */
  all(family: string): TaggedArguments[] {
    return [...(this.families.get(family)?.values() ?? [])].sort((a, b) => a.tag - b.tag);
  }
}
