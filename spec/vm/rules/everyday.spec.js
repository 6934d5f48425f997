// Rules as someone who knows JavaScript or a spreadsheet would first type them; a model wrote and labelled them.
// Each gives the answer that was meant, or an error that says what to write.
import { fails, itGives } from './support.js';

const newEvent = () => ({
  order: {
    total: 149.9,
    placed: '2025-06-28T21:40:00Z',
    coupon: 'SUMMER-15',
    address: { country: 'PT', zip: '01234', zone: 2 },
    lines: [
      { sku: 'tea-01', category: 'food', price: 4.95, quantity: 2, weight: 0.25 },
      { sku: 'pot-07', category: 'home', price: 140, quantity: 1, weight: 1.5, fragile: true },
    ],
  },
  customer: { email: 'Ana@Example.com', born: '2007-07-02', orders: 7, returns: 2, tags: ['newsletter'] },
  rates: { 1: 3.5, 2: 6 },
  sensor: { readings: [71, 74, null, 83], lastSeen: new Date('2025-07-01T08:47:00Z') },
  user: { id: 17, roles: ['editor', 'billing'], ip: '10.2.0.4' },
  doc: { owner: 17, readers: ['admin', 'billing'] },
});

describe('everyday rules', () => {
  const inLisbon = { timeZone: 'Europe/Lisbon', now: () => new Date('2025-07-01T09:00:00Z') };
  const holds = (title, cases) => describe(title, () => itGives(cases, newEvent, inLisbon));

  holds('prices', [
    ['order.lines.reduce((sum, l) => sum + l.price * l.quantity, 0)', 149.9],
    ['(order.total * 0.23).toFixed(2)', '34.48'],
    ["order.coupon.startsWith('SUMMER') ? round(order.total * number(order.coupon.split('-')[1]) / 100, 2) : 0", 22.49],
    ['Math.min(order.total * 0.1, 10)', fails('method', 'write min(')],
    ['order.total - order.giftCard', fails('operator', 'order.giftCard (give it a default with ??)')],
    ['`Total: ${order.total} EUR for ${order.lines.length} items`', 'Total: 149.9 EUR for 2 items'],
  ]);

  holds('shipping', [
    ['rates[order.address.zone] + ceil(order.lines.sum(l => l.weight * l.quantity)) * 0.5', 7],
    ["['PT', 'ES'].includes(order.address.country) && order.total >= 100", true],
    ["order.address.country in ['PT', 'ES']", fails('syntax', "write '=~'")],
    ['order.lines.some(l => l.fragile) ? 4 : 0', 4],
    ["order.address.zip.substring(0, 2) === '01'", true],
    ["order.placed.plus(3, 'days').formatDate('EEEE d MMMM')", 'Tuesday 1 July'],
  ]);

  holds('eligibility', [
    ["today().diff(customer.born, 'years') >= 18", false],
    ['customer.returns / customer.orders < 0.25', false],
    ["customer.email.toLowerCase().endsWith('@example.com')", true],
    ["!customer.banned && !customer.tags.includes('fraud')", true],
    ['customer.points >= 500 || customer.orders > 5', true],
    ["order.lines.filter(l => l.category === 'food').length > 0", true],
  ]);

  holds('alerts', [
    ['avg(sensor.readings) > 75', true],
    ['sensor.readings.slice(-2).every(r => r > 80)', false],
    ['now() - sensor.lastSeen > 10 * 60 * 1000', true],
    ['Date.now() - sensor.lastSeen > 600000', fails('method', 'write now()')],
    ['max(sensor.readings) - min(sensor.readings)', 12],
    ['hour(order.placed) >= 22 && weekday(order.placed) > 5', true],
  ]);

  holds('access', [
    ["doc.owner == user.id || user.roles.includes('admin')", true],
    ['user.roles.some(r => doc.readers.includes(r))', true],
    ["user.roles.any(r => r == 'admin')", fails('method', 'write some(')],
    ['user.ip.match(~/^10\\./) != null', true],
    ["usr.roles.includes('admin')", fails('variable', "did you mean 'user'?")],
    ["user.profile.team.name == 'ops'", false],
  ]);
});
