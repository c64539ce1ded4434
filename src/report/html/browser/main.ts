// The page's script. Each figure carries its data in a JSON element of its own.
import type { Scene } from '../../scene.js';
import type { Chart } from '../chart.js';
import { plot } from './plot.js';
import { showStructure } from './structure.js';

function dataOf<T>(holder: Element): T {
  return JSON.parse(holder.querySelector('script')!.textContent) as T;
}

async function drawAll(): Promise<void> {
  for (const holder of document.querySelectorAll('.structure')) showStructure(holder, dataOf<Scene>(holder));
  for (const figure of document.querySelectorAll('.chart')) {
    await plot(figure.querySelector<HTMLElement>('.plot')!, dataOf<Chart>(figure));
    // The page stays usable while many charts are drawn.
    await new Promise((resolve) => setTimeout(resolve));
  }
  document.body.dataset.ready = '';
}

void drawAll();
