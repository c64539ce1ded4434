import type { Scene, Triple } from '../../scene.js';
import { axis, boundsOf, crossTriples, dotTriples, length, plus, times } from './geometry.js';

/** Across, down, and towards the viewer. */
export type Projection = (point: Triple) => Triple;

/** The axis that points up: the script's choice, or else the one at whose foot all supports lie, or else z. */
function upOf({ dimensions, nodes, views }: Scene): number {
  if (dimensions < 3) return 1;
  const asked = views.at(-1)?.settings.vup?.map(Math.abs);
  if (asked?.length === 3) return asked.indexOf(Math.max(...asked));
  const { low, high } = boundsOf(nodes.map(({ at }) => at));
  const anchors = nodes.filter(({ fixed }) => [1, 2, 3].every((dof) => fixed.includes(dof)));
  const flat = [2, 1].find((d) => high[d] === low[d] && anchors.some(({ at }) => at[3 - d] > low[3 - d]));
  return (
    flat ??
    [2, 1].find((d) => high[d] > low[d] && anchors.length > 0 && anchors.every(({ at }) => at[d] === low[d])) ??
    2
  );
}

/** A parallel projection that turns about the upward axis. */
export class Camera {
  readonly turns: boolean;
  zoom = 1;
  pan = [0, 0];
  private yaw = 0;
  private pitch = 0;
  private readonly up: Triple;
  private readonly east = axis(0);

  constructor(private readonly scene: Scene) {
    this.turns = scene.dimensions === 3;
    const up = upOf(scene);
    this.up = axis(up);
    if (up === 0) this.east = axis(1);
    this.reset();
  }

  reset(): void {
    [this.zoom, this.pan] = [1, [0, 0]];
    [this.yaw, this.pitch] = this.turns ? [0.55, 0.4] : [0, 0];
    const normal = this.scene.views.at(-1)?.settings.vpn;
    if (!this.turns || normal?.length !== 3 || !normal.some(Boolean)) return;
    const eye: Triple = [normal[0], normal[1], normal[2]];
    this.yaw = Math.atan2(dotTriples(eye, this.east), dotTriples(eye, crossTriples(this.east, this.up)));
    this.pitch = Math.asin(dotTriples(eye, this.up) / length(eye));
  }

  turn(across: number, down: number): void {
    this.yaw -= across;
    this.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pitch + down));
  }

  /** Projects directions, without scaling them. */
  get orientation(): Projection {
    const { yaw, pitch, up, east } = this;
    const south = crossTriples(east, up);
    const right = plus(times(Math.cos(yaw), east), -Math.sin(yaw), south);
    const eye = plus(times(Math.cos(pitch), crossTriples(right, up)), Math.sin(pitch), up);
    const top = crossTriples(eye, right);
    return (point) => [dotTriples(point, right), -dotTriples(point, top), dotTriples(point, eye)];
  }

  /** Projects onto a canvas, so that these points fit inside a margin. */
  onto(points: readonly Triple[], width: number, height: number, margin: number): Projection {
    const { orientation, zoom, pan } = this;
    const { low, high } = boundsOf(points.map(orientation));
    const fit = Math.min((width - 2 * margin) / (high[0] - low[0]), (height - 2 * margin) / (high[1] - low[1]));
    const scale = zoom * (Number.isFinite(fit) ? fit : 1);
    const origin = plus([width / 2 + pan[0], height / 2 + pan[1], 0], -scale / 2, plus(low, 1, high));
    return (point) => plus(origin, scale, orientation(point));
  }
}
