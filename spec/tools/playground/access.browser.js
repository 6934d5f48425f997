/* global document, getComputedStyle */
import { expect } from 'chai';
import { usePlayground } from './driver.js';

const STOPS = [
  ...['Rule', 'Money', 'Loops', 'Template', 'Runaway'].map((name) => ['button', name]),
  ['combobox', 'Compile as'],
  ['button', 'Stop'],
  ['button', 'Run'],
  ['textbox', 'Source'],
  ['textbox', 'Context'],
  ['status', 'Result'],
  ...['Limit of steps', 'Limit of memory', 'Depth limit', 'Time limit'].map((name) => ['combobox', name]),
  ['button', 'Download'],
  ['textbox', 'Bytecode'],
];

/** Runs in the page. */
function showsFocus(element) {
  if (element !== document.activeElement) return false;
  const editor = element.closest('.cm-editor');
  if (editor === null) return getComputedStyle(element).outlineStyle === 'solid';
  return getComputedStyle(editor, '::after').borderStyle === 'solid';
}

/** As WCAG defines it. */
function luminance(colour) {
  const [r, g, b] = colour.match(/\d+/g).map((c) => (c <= 10 ? c / 255 / 12.92 : ((c / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

describe('the playground, for everyone', () => {
  const open = usePlayground();

  it('leads Tab through every control and back, each with a name and a visible focus', async () => {
    const { page } = await open();
    const walk = [
      ...STOPS.map((stop) => ['Tab', stop]),
      ...STOPS.toReversed()
        .slice(1)
        .map((stop) => ['Shift+Tab', stop]),
    ];
    for (const [key, [role, name]] of walk) {
      await page.keyboard.press(key);
      expect(await page.getByRole(role, { name, exact: true }).evaluate(showsFocus), name).to.equal(true);
    }
  });

  it('is worked by keyboard', async () => {
    const visit = await open();
    const { keyboard } = visit.page;
    for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await keyboard.press(key);
    expect(await visit.result()).to.include('15 primes');
    await visit.page.getByLabel('Limit of steps').press('Home');
    expect(await visit.result()).to.include('more than 100 steps');
    await visit.run('1 + nope + 3');
    await keyboard.press('F8');
    await keyboard.type('2');
    await keyboard.press('ControlOrMeta+]');
    await keyboard.press('ControlOrMeta+Enter');
    expect(await visit.result()).to.equal('6');
    expect(await visit.texts('#source .cm-line')).to.deep.equal(['  1 + 2 + 3']);
  });

  for (const width of [320, 390]) {
    it(`fits a phone ${width} pixels wide`, async () => {
      const visit = await open({ viewport: { width, height: 700 }, isMobile: true, hasTouch: true });
      await visit.button('Template').tap();
      expect(await visit.result()).to.include('Hello Ada');
      await visit.run(`'${'x'.repeat(300)}'`);
      const overflowing = await visit.page.$$eval(
        'html, .panel, #result',
        (parts, width) => parts.filter(({ scrollWidth }) => scrollWidth > width).map(({ className }) => className),
        width,
      );
      expect(overflowing).to.deep.equal([]);
    });
  }

  for (const colorScheme of ['light', 'dark']) {
    it(`has readable colours in the ${colorScheme} scheme`, async () => {
      const { page } = await open({ colorScheme });
      const ground = luminance(await page.$eval('.panel', (panel) => getComputedStyle(panel).backgroundColor));
      expect(ground > 0.5).to.equal(colorScheme === 'light');
      const colours = await page.$$eval('.panel :is(h2, p, pre, select, [class^=token-], .cm-gutterElement)', (parts) =>
        parts.map((part) => getComputedStyle(part).color),
      );
      for (const colour of new Set(colours)) {
        const pair = [ground + 0.05, luminance(colour) + 0.05];
        expect(Math.max(...pair) / Math.min(...pair), colour).to.be.at.least(4.5);
      }
    });
  }
});
