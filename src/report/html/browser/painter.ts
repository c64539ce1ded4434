import type { Scene, SceneLoads, Triple } from '../../scene.js';
import type { Camera, Projection } from './camera.js';
import { axis, crossTriples, length, plus, times, type Wireframe } from './geometry.js';
import { FAINT, FONT, INK, MUTED } from './palette.js';

const MARGIN = 52;
const ARROW = 38;
/** Beyond this many nodes, symbols are drawn small. */
const CROWD = 150;

/** Draws a structure on a canvas. Sizes are in CSS pixels. */
export class Painter {
  private readonly pen: CanvasRenderingContext2D;
  private readonly project: Projection;
  private readonly orientation: Projection;
  private readonly size: number;

  /** `extent` are the points that must fit. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly scene: Scene,
    camera: Camera,
    extent: readonly Triple[],
  ) {
    const { clientWidth, clientHeight } = canvas;
    [canvas.width, canvas.height] = [clientWidth * devicePixelRatio, clientHeight * devicePixelRatio];
    this.pen = canvas.getContext('2d')!;
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(this.pen, { font: `11px ${FONT}`, lineJoin: 'round', lineCap: 'round' });
    this.project = camera.onto(extent, clientWidth, clientHeight, MARGIN);
    this.orientation = camera.orientation;
    this.size = scene.nodes.length > CROWD ? 0.55 : 1;
  }

  /** The structure at rest, behind a displaced one. */
  ghost({ lines, faces }: Wireframe): void {
    const outlines = [...lines.map(({ points }) => points), ...faces.map((face) => [...face, face[0]])];
    for (const points of outlines) this.path(points.map(this.project), FAINT, faces.length > 0 ? 0.5 : 1);
  }

  structure({ nodes, lines, faces }: Wireframe, colour: string): void {
    const { project, size } = this;
    const depth = (face: readonly Triple[]): number => face.reduce((sum, point) => sum + point[2], 0) / face.length;
    for (const face of faces.map((corners) => corners.map(project)).sort((a, b) => depth(a) - depth(b))) {
      const normal = crossTriples(plus(face[2], -1, face[0]), plus(face[face.length - 1], -1, face[1]));
      const light = Math.abs(0.8 * normal[2] - 0.6 * normal[1]) / (length(normal) || 1);
      this.path([...face, face[0]], colour, 0.6 * size, `hsl(211 55% ${78 + 15 * light}% / 0.92)`);
    }
    this.pen.setLineDash([3, 4]);
    for (const tie of this.scene.ties)
      this.path(
        tie.map((node) => project(nodes[node])),
        FAINT,
        1,
      );
    this.pen.setLineDash([]);
    for (const { isBeam, points } of lines) this.path(points.map(project), colour, size * (isBeam ? 2.4 : 1.5));
    if (size === 1 && faces.length === 0) for (const node of nodes) this.disc(project(node), 2.6, colour, colour);
    for (const { form, nodes: ends } of this.scene.elements) {
      const [first, last] = [ends[0], ends[ends.length - 1]].map((end) => this.scene.nodes[end].at);
      if (form === 'line' && length(plus(first, -1, last)) === 0)
        this.disc(project(nodes[ends[0]]), 4 * size, colour, '#fff');
    }
  }

  /** A block is fixed, a triangle is held in all translations, and an open triangle in some. */
  supports({ nodes }: Wireframe): void {
    const { dimensions } = this.scene;
    const r = 7 * this.size;
    this.scene.nodes.forEach(({ fixed }, i) => {
      const held = fixed.filter((dof) => dof <= dimensions).length;
      const at = this.project(nodes[i]);
      const shape = (...corners: number[][]): Triple[] =>
        [...corners, corners[0]].map(([x, y]) => plus(at, r, [x, y, 0]));
      const triangle = shape([0, 0], [1, 1.6], [-1, 1.6]);
      if (held === 0) return;
      if (held < dimensions) this.path(triangle, MUTED, 1, '#fff');
      else this.path(fixed.length > held ? shape([-1.4, 0], [1.4, 0], [1.4, 1], [-1.4, 1]) : triangle, MUTED, 1, MUTED);
    });
  }

  /** Arrows are in proportion within a pattern, but never too short to see. */
  loads({ nodal, member, shakes }: SceneLoads, colour: string): void {
    const { nodes, elements } = this.scene;
    const points = member.filter(({ from, to }) => from === to);
    const largest = (some: readonly { force: Triple }[]): number =>
      some.reduce((most, { force }) => Math.max(most, length(force)), 0);
    const [concentrated, spread] = [
      largest([...nodal, ...points]),
      largest(member.filter(({ from, to }) => from !== to)),
    ];
    const push = (at: Triple, force: Triple, most: number, longest: number): void => {
      if (length(force) === 0) return;
      const shaft = times((longest * Math.max(0.3, length(force) / most)) / length(force), this.orientation(force));
      const tip = plus(this.project(at), -3 / length(shaft), shaft);
      this.arrow(plus(tip, -1, shaft), tip, colour);
    };
    for (const { node, force, moment } of nodal) {
      push(nodes[node].at, force, concentrated, ARROW * Math.sqrt(this.size));
      if (length(moment) > 0) this.turningArrow(this.project(nodes[node].at), this.orientation(moment)[2] >= 0, colour);
    }
    for (const { element, force, from, to } of member) {
      const [i, j] = elements[element].nodes.map((end) => nodes[end].at);
      const at = (s: number): Triple => plus(i, s, plus(j, -1, i));
      const count = Math.ceil(length(plus(this.project(at(to)), -1, this.project(at(from)))) / 16);
      if (from === to) push(at(from), force, concentrated, ARROW);
      for (let k = 0.5; k < count; k++) push(at(from + ((to - from) * k) / count), force, spread, 18 * this.size);
    }
    if (shakes === undefined || shakes > this.scene.dimensions) return;
    const centre: Triple = [this.canvas.clientWidth - 40, this.canvas.clientHeight - 30, 0];
    for (const sense of [-22, 22]) this.arrow(centre, plus(centre, sense, this.orientation(axis(shakes - 1))), colour);
  }

  nodeNumbers({ nodes }: Wireframe): void {
    // Nodes at one place, as those of a spring are, are listed one above the other.
    const taken = new Map<string, number>();
    Object.assign(this.pen, { fillStyle: INK, strokeStyle: '#fff', lineWidth: 3 });
    this.scene.nodes.forEach(({ tag }, i) => {
      const [x, y] = this.project(nodes[i]).map(Math.round);
      const below = taken.get(`${x} ${y}`) ?? 0;
      taken.set(`${x} ${y}`, below + 1);
      const label = [String(tag), x + 6, y - 6 - 11 * below] as const;
      this.pen.strokeText(...label);
      this.pen.fillText(...label);
    });
  }

  axes(): void {
    const origin: Triple = [28, this.canvas.clientHeight - 26, 0];
    for (let d = 0; d < this.scene.dimensions; d++) {
      const direction = this.orientation(axis(d));
      this.arrow(origin, plus(origin, 20, direction), MUTED);
      const [x, y] = plus(origin, 27, direction);
      this.pen.fillText('xyz'[d], x - 3, y + 3);
    }
  }

  private path(points: readonly Triple[], stroke: string, width: number, fill?: string): void {
    this.pen.beginPath();
    for (const [x, y] of points) this.pen.lineTo(x, y);
    this.ink(stroke, width, fill);
  }

  private disc([x, y]: Triple, radius: number, stroke: string, fill: string): void {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    this.ink(stroke, 1.2, fill);
  }

  private ink(strokeStyle: string, lineWidth: number, fillStyle?: string): void {
    Object.assign(this.pen, { strokeStyle, lineWidth, fillStyle });
    if (fillStyle) this.pen.fill();
    this.pen.stroke();
  }

  private arrow(tail: Triple, tip: Triple, colour: string): void {
    const [dx, dy] = plus(tip, -1, tail);
    const span = Math.hypot(dx, dy);
    if (span < 1) return this.disc(tip, 2, colour, '#fff');
    const head = Math.min(7, span / 2.5) / span;
    const barb = (side: number): Triple => plus(tip, -head, [dx + side * dy, dy - side * dx, 0]);
    this.path([tail, tip], colour, 1.4);
    this.path([tip, barb(0.4), barb(-0.4), tip], colour, 1, colour);
  }

  private turningArrow(centre: Triple, anticlockwise: boolean, colour: string): void {
    const at = (angle: number): Triple =>
      plus(centre, 15, [Math.cos(angle), (anticlockwise ? -1 : 1) * Math.sin(angle), 0]);
    this.path(
      Array.from({ length: 17 }, (_, k) => at(k / 4)),
      colour,
      1.4,
    );
    this.arrow(at(3.7), at(4.5), colour);
  }
}
