// Needs Chromium or Chrome: on the PATH, or named by TSEES_BROWSER.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { reportOf } from '../support/page.js';

const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((part) => `--disable-${part}`);

let browser;
beforeAll(async () => {
  const folders = process.env.PATH.split(delimiter);
  const places = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((at) => join(at, name)),
  );
  const executablePath = process.env.TSEES_BROWSER ?? places.find((place) => existsSync(place));
  if (!executablePath) throw new Error('install Chromium, or set TSEES_BROWSER to its path');
  browser = await chromium.launch({ executablePath, args: [...QUIET, '--no-first-run'] });
});
afterAll(() => browser?.close());

/** Opens a script's report, and checks that it drew every chart without a complaint or a request. */
async function open(script) {
  const { path, charts } = await reportOf(script);
  const page = await browser.newPage({ offline: true });
  onTestFinished(() => page.close());
  const url = pathToFileURL(path).href;
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('request', (request) => request.url() === url || complaints.push(request.url()));
  await page.goto(url, { timeout: 100_000 });
  await page.waitForSelector('body[data-ready]', { timeout: 100_000 });
  expect(complaints).toEqual([]);
  expect(charts.length).toBeGreaterThan(0);
  expect(await page.locator('.plot:has(.trace path, .contour path):has(.xtitle)').count()).toBe(charts.length);
  return page;
}

const pictureOf = (canvas) =>
  canvas.evaluate((element) => new Promise((done) => requestAnimationFrame(() => done(element.toDataURL()))));

it('draws the plots of every reliability analysis', async () => {
  const page = await open('reliability.tcl');
  const tornado = page.locator('.chart', { hasText: 'Swings' });
  expect((await tornado.locator('.ytick').allTextContents()).at(-1)).toContain('model factor');
});

it('draws seismic results, and marks the best course of a decision', async () => {
  const page = await open('seismic.tcl');
  expect(await page.locator('.tree .chosen + text title').allTextContents()).toEqual(['brace', 'damage', 'none']);
});

it('turns a 3D model, and shows the mode that is asked for', async () => {
  const page = await open('structures.tcl');
  const space = page.locator('.structure').last();
  const [model, shape] = await space.locator('canvas').all();
  expect(await space.locator('select').inputValue()).toMatch(/^Mode 2/);
  await model.hover();
  const before = await pictureOf(shape);
  await page.mouse.down();
  await model.hover({ position: { x: 100, y: 100 } });
  await page.mouse.up();
  expect(await pictureOf(shape)).not.toBe(before);
  await space.getByRole('button', { name: 'Reset' }).click();
  expect(await pictureOf(shape)).toBe(before);
  await space.locator('select').selectOption({ index: 0 });
  expect(await pictureOf(shape)).not.toBe(before);
});

it('shows markup in names as text', async () => {
  const page = await open('names.tcl');
  const name = '</script><img src=x onerror="window.injected=1"><b>&amp;</b><!--';
  expect(await page.evaluate(() => window.injected)).toBeUndefined();
  expect(await page.locator('main img, main b').count()).toBe(0);
  expect(await page.locator('.alert.error').textContent()).toContain(name);
  expect(await page.locator('.structure figcaption').last().textContent()).toBe(name);
  expect(await page.locator('.tree title').first().textContent()).toBe(name);
  expect(await page.locator('.ytick').allTextContents()).toContain('<b>R</b>&amp; (1) ');
});
