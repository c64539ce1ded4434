import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import { type Placement, Uniaxial } from './uniaxial.js';

/** A law made of several others, which paths reach as `material i`: a parameter's i is a tag, a response's a position. */
export abstract class Composite<C extends object> extends Uniaxial<C> {
  /** `parts` holds one or more sets of `size` laws: one set for all points, or one for each. */
  constructor(
    place: Placement,
    constants: C,
    protected readonly parts: readonly Uniaxial[],
    protected readonly size: number,
    stride?: number,
  ) {
    super(place, constants, stride);
  }

  override children(): readonly Component[] {
    return this.parts;
  }

  override get linear(): boolean {
    return this.parts.every((part) => part.linear);
  }

  override targets(path: Path): Target[] {
    if (!namesPart(path)) return super.targets(path);
    const chosen = this.parts.filter((part) => part.material.tag === Number(path[1]));
    return chosen.flatMap((part) => part.targets(path.slice(2)));
  }

  override response(path: Path, point = 0): Response | undefined {
    return namesPart(path) ? this.partResponse(Number(path[1]) - 1, path.slice(2), point) : super.response(path, point);
  }

  /** One response of every part, side by side. */
  protected ofParts(name: string, point: number): Response {
    const all = Array.from({ length: this.size }, (_, i) => this.partResponse(i, [name], point) ?? []).flat();
    return { labels: all.flatMap(({ labels }) => labels), read: () => all.map((one) => one.read()[0]) };
  }

  private partResponse(i: number, path: Path, point: number): Response | undefined {
    if (!(Number.isInteger(i) && i >= 0 && i < this.size)) return undefined;
    if (this.parts.length === this.size) return this.parts[i].response(path, point);
    return this.parts[point * this.size + i].response(path);
  }
}

function namesPart(path: Path): boolean {
  return keyword(path[0]) === 'material' || path[0] === 'component';
}
