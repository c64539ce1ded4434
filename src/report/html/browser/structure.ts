// The two panels that show a model, and their controls. They share one camera.
import type { Scene, SceneShape } from '../../scene.js';
import { Camera } from './camera.js';
import { boundsOf, length, plus, reachOf, wireframeOf } from './geometry.js';
import { Painter } from './painter.js';
import { colour, INK } from './palette.js';

/** How large a shape is drawn at first, as a part of the structure's size. */
const USUAL_REACH = 0.08;
const MOST_PATTERNS = 12;

/** Strings among the children become text. */
function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Dragging or the arrow keys turn a 3D model and move a plane one. With Shift they move either. */
function steer(canvas: HTMLCanvasElement, camera: Camera, redraw: () => void): void {
  const move = (across: number, down: number, shifted: boolean): void => {
    if (camera.turns && !shifted) camera.turn(across / 120, down / 120);
    else camera.pan = [camera.pan[0] + across, camera.pan[1] + down];
    redraw();
  };
  canvas.onpointerdown = (start) => {
    let last = start;
    canvas.setPointerCapture(start.pointerId);
    canvas.onpointermove = (event) => {
      move(event.clientX - last.clientX, event.clientY - last.clientY, event.shiftKey);
      last = event;
    };
  };
  canvas.onpointerup = canvas.onpointercancel = () => (canvas.onpointermove = null);
  canvas.onkeydown = (event) => {
    const step = { ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15] }[event.key];
    if (!step) return;
    event.preventDefault();
    move(step[0], step[1], event.shiftKey);
  };
}

function panel(title: string, canvas: HTMLCanvasElement, controls: readonly (Node | string)[]): HTMLElement {
  const caption = make('figcaption', {}, title);
  return make('figure', {}, caption, canvas, make('div', { className: 'controls' }, ...controls));
}

/** A script's `display -n …` asks for mode n. */
function firstShown({ shapes, views }: Scene): number {
  const asked = -(views.at(-1)?.settings.display?.[0] ?? 0);
  return Math.max(0, shapes.indexOf(shapes.filter(({ isMode }) => isMode)[asked - 1]));
}

export function showStructure(holder: Element, scene: Scene): void {
  const camera = new Camera(scene);
  const rest = wireframeOf(scene);
  const { low, high } = boundsOf(rest.nodes);
  const span = length(plus(high, -1, low));
  const [plain, deformed] = [0, 1].map(() => make('canvas', { tabIndex: 0 }));
  const patterns = scene.loads
    .filter(({ nodal, member, shakes }) => shakes || nodal.length + member.length > 0)
    .slice(0, MOST_PATTERNS);
  const switches = patterns.map(() => make('input', { type: 'checkbox', checked: true }));
  const numbers = make('input', { type: 'checkbox', checked: scene.nodes.length <= 20 });
  const choice = make('select', { ariaLabel: 'Shape' }, ...scene.shapes.map(({ label }) => make('option', {}, label)));
  const slider = make('input', {
    type: 'range',
    min: '-2',
    max: '2',
    step: '0.05',
    value: '0',
    ariaLabel: 'Magnification',
  });
  const magnification = make('output', {});
  choice.selectedIndex = firstShown(scene);

  const scaleOf = (shape: SceneShape): number => {
    const fitting = (USUAL_REACH * span) / reachOf(scene, shape);
    const usual =
      !Number.isFinite(fitting) || fitting === 0
        ? 1
        : shape.isMode
          ? fitting
          : Math.max(1, Number(fitting.toPrecision(1)));
    return Number((usual * 4 ** slider.valueAsNumber).toPrecision(2));
  };

  const draw = (): void => {
    const model = new Painter(plain, scene, camera, rest.nodes);
    model.structure(rest, INK);
    model.supports(rest);
    patterns.forEach((pattern, i) => switches[i].checked && model.loads(pattern, colour(i + 1)));
    if (numbers.checked) model.nodeNumbers(rest);
    model.axes();
    const shape = scene.shapes.at(choice.selectedIndex);
    if (!shape) return;
    const scale = scaleOf(shape);
    const moved = wireframeOf(scene, shape, scale);
    const painter = new Painter(deformed, scene, camera, [...rest.nodes, ...moved.nodes]);
    painter.ghost(rest);
    painter.structure(moved, colour(0));
    painter.supports(moved);
    magnification.value = shape.isMode ? '' : `× ${scale}`;
  };
  let pending = 0;
  const redraw = (): void => {
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(draw);
  };

  const button = (text: string, title: string, act: () => void): HTMLElement =>
    make('button', { type: 'button', title, onclick: () => (act(), redraw()) }, text);
  const modelControls = [
    ...patterns.map(({ pattern, shakes }, i) => {
      const label = make('label', {}, switches[i], `${shakes ? 'Ground motion' : 'Pattern'} ${pattern}`);
      switches[i].style.accentColor = colour(i + 1);
      return label;
    }),
    make('label', {}, numbers, 'Node numbers'),
    make(
      'span',
      { className: 'buttons' },
      button('−', 'Zoom out', () => (camera.zoom /= 1.4)),
      button('+', 'Zoom in', () => (camera.zoom *= 1.4)),
      button('Reset', 'Reset the view', () => camera.reset()),
    ),
  ];
  const titles = scene.views.map(({ title }) => title).join(', ');
  holder.classList.add('grid');
  holder.append(panel(`Supports and loads${camera.turns ? ' (drag to turn)' : ''}`, plain, modelControls));
  if (scene.shapes.length > 0)
    holder.append(panel(titles || 'Deformed shape', deformed, [choice, slider, magnification]));
  else if (titles) holder.querySelector('figcaption')!.prepend(`${titles}: `);
  holder.addEventListener('input', redraw);
  for (const canvas of [plain, deformed]) steer(canvas, camera, redraw);
  new ResizeObserver(redraw).observe(plain);
  draw();
}
