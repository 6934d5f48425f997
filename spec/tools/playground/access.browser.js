/* global document, getComputedStyle */
import { expect } from 'chai';
import { usePlayground } from './driver.js';

const all = (role, ...names) => names.map((name) => [role, name]);

const TOP = [
  ['radio', 'Rule engine'],
  ...all('button', 'Copy link', 'Shipping', 'Discounts', 'Typos', 'Money', 'Loops', 'Template', 'Runaway'),
];
const SOURCE = [
  ['radio', 'Rule'],
  ['combobox', 'Compile as'],
  ['button', 'Format'],
  ['textbox', 'Source'],
];
const ROW = [...all('textbox', 'Id', 'When', 'Then'), ['button', 'Remove the rule']];
const RULES = [['radio', 'Rule set'], ...Array(5).fill(ROW).flat(), ['button', 'Add a rule']];
const MIDDLE = [...all('button', 'Stop', 'Run'), ['status', 'Result'], ['textbox', 'Context']];

const WALKS = [
  [
    'Rule',
    'Functions',
    [...SOURCE, ...MIDDLE, ['radio', 'Functions'], ['searchbox', 'Search the functions'], ['list', 'Functions']],
  ],
  ['Rule', 'Bytecode', [...SOURCE, ...MIDDLE, ['radio', 'Bytecode'], ['button', 'Download'], ['textbox', 'Bytecode']]],
  [
    'Rule set',
    'Limits',
    [
      ...RULES,
      ...MIDDLE,
      ['radio', 'Limits'],
      ...all('combobox', 'Limit of steps', 'Limit of memory', 'Depth limit', 'Time limit'),
    ],
  ],
];

/** Runs in the page. */
function showsFocus(element) {
  const editor = element.closest('.cm-editor');
  if (editor !== null) return getComputedStyle(editor, '::after').borderStyle === 'solid';
  return getComputedStyle(element.type === 'radio' ? element.parentElement : element).outlineStyle === 'solid';
}

/** Runs in the page: the colour of each visible text, and of what is behind it. */
function colourPairs(parts) {
  const groundOf = (part) => {
    const { backgroundColor } = getComputedStyle(part);
    return backgroundColor.startsWith('rgb(') ? backgroundColor : groundOf(part.parentElement);
  };
  return parts
    .filter((part) => part.checkVisibility() && [...part.childNodes].some(({ data }) => data?.trim()))
    .map((part) => `${getComputedStyle(part).color} on ${groundOf(part)}`);
}

/** As WCAG defines it. */
function luminance(colour) {
  const [r, g, b] = colour.match(/\d+/g).map((c) => (c <= 10 ? c / 255 / 12.92 : ((c / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

describe('the playground, for everyone', () => {
  const open = usePlayground();

  for (const [view, tool, further] of WALKS) {
    it(`leads Tab through every control and back, each with a name and a visible focus: ${view}, ${tool}`, async () => {
      const visit = await open();
      const { page } = visit;
      await visit.pick(view);
      await visit.pick(tool);
      await visit.result();
      await page.getByRole('heading', { level: 1 }).click();
      const stops = [...TOP, ...further];
      for (const [key, walk] of [
        ['Tab', stops],
        ['Shift+Tab', stops.toReversed().slice(1)],
      ]) {
        for (const [role, name] of walk) {
          await page.keyboard.press(key);
          const focused = await page.getByRole(role, { name, exact: true }).and(page.locator(':focus')).all();
          expect(await focused[0]?.evaluate(showsFocus), name).to.equal(true);
        }
      }
    });
  }

  it('is worked by keyboard', async () => {
    const visit = await open();
    const press = async (...keys) => {
      for (const key of keys) await visit.page.keyboard.press(key);
    };
    await visit.run('7 / 2');
    await visit.page.getByRole('heading', { level: 1 }).click();
    await press('Tab', 'ArrowRight');
    expect(await visit.result()).to.equal('3');
    await press(...Array(6).fill('Tab'), 'Enter');
    expect(await visit.result()).to.include('15 primes');
    await visit.page.getByRole('radio', { name: 'Bytecode' }).focus();
    await press('ArrowRight', 'Tab', 'Home');
    expect(await visit.result()).to.include('more than 100 steps');
    await visit.run('1 + nope + 3');
    await press('F8', '2', 'ControlOrMeta+]', 'ControlOrMeta+Enter');
    expect(await visit.result()).to.equal('6');
    expect(await visit.texts('#source .cm-line')).to.deep.equal(['  1 + 2 + 3']);
  });

  for (const width of [320, 360]) {
    it(`fits a phone ${width} pixels wide`, async () => {
      const visit = await open({ viewport: { width, height: 700 }, isMobile: true, hasTouch: true });
      const overflowing = () =>
        visit.page.$$eval('html, .panel, .table, #result, #functions', (parts) =>
          parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.id || part.className),
        );
      for (const example of ['Shipping', 'Discounts', 'Typos', 'Loops', 'Runaway']) {
        await visit.button(example).tap();
        await visit.result();
        expect(await overflowing(), example).to.deep.equal([]);
      }
      const long = 'x'.repeat(300);
      await visit.run(`${long}y ?? ${long} == ${long}`, `{"${long}": "${long}"}`);
      expect(await overflowing()).to.deep.equal([]);
      expect(await visit.page.evaluate(() => document.documentElement.scrollWidth)).to.equal(width);
    });
  }

  for (const colorScheme of ['light', 'dark']) {
    it(`has readable colours in the ${colorScheme} scheme`, async () => {
      const visit = await open({ colorScheme, reducedMotion: 'reduce' });
      const panel = await visit.page.$eval('.panel', (panel) => getComputedStyle(panel).backgroundColor);
      expect(luminance(panel) > 0.5).to.equal(colorScheme === 'light');
      for (const example of ['Shipping', 'Discounts', 'Typos', 'Loops']) {
        await visit.button(example).click();
        await visit.result();
        for (const colours of new Set(await visit.page.$$eval('body *', colourPairs))) {
          const pair = colours.split(' on ').map((colour) => luminance(colour) + 0.05);
          expect(Math.max(...pair) / Math.min(...pair), colours).to.be.at.least(4.5);
        }
      }
    });
  }
});
