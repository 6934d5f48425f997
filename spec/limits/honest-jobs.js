// Everyday work on many rows, which the default limits must have room for.
export const JOBS = {
  reshaping:
    "let out = [...]; for (let r : rows) out.add({'id': r.id, 'shop': r.shop, 'net': r.price * r.count, 'label': r.shop + '-' + r.id, 'big': r.count > 3}); out",
  'reshaping into nested maps':
    "let out = [...]; for (let r : rows) out.add({'id': r.id, 'sum': {'net': r.price * r.count, 'tax': r.price * 0.2}, 'tags': [r.shop]}); out",
  'reshaping key by key':
    'let out = [...]; for (let r : rows) { let m = {:}; m.id = r.id; m.shop = r.shop; m.net = r.price * r.count; m.big = r.count > 3; out.add(m); } out',
  "reshaping into a host's list":
    "for (let r : rows) list.add({'id': r.id, 'shop': r.shop, 'net': r.price * r.count}); size(list)",
  'reshaping into a variable':
    "res = [...]; for (let r : rows) res.add({'id': r.id, 'shop': r.shop, 'net': r.price * r.count}); res",
  'adding a field': 'for (let r : rows) r.net = r.price * r.count; 1',
  'joining by a number':
    "let by = {:}; for (let r : rows) by[r.id] = r; let out = [...]; for (let r : rows) out.add({'a': r.id, 'b': by[r.id].shop}); out",
  'indexing by digits': "let by = {:}; for (let r : rows) by['' + r.id] = r; by",
  'joining by a text':
    "let by = {:}; for (let r : rows) by[r.shop + ':' + r.id] = r.price; let t = 0; for (let r : rows) t += by[`${r.shop}:${r.id}`]; t",
  'appending lines': "let s = ''; for (let r : rows) s += r.id + ',' + r.shop + ',' + r.price + '\\n'; s",
  'appending term by term': "let s = ''; for (let r : rows) s = s + r.id + ',' + r.shop + ',' + r.price + '\\n'; s",
  'appending by interpolation': "let s = ''; for (let r : rows) s = `${s}${r.id},${r.shop};`; s",
  'appending to a variable': "s = ''; for (let r : rows) s += r.shop + ','; s",
  'appending to a property': "out.s = ''; for (let r : rows) out.s += r.shop + ','; 1",
  'joining a list': "let a = [...]; for (let r : rows) a.add(r.shop + '-' + r.id); ''.join(',', a)",
  'a default for a product': 'let t = 0; for (let r : rows) t += (r.discount * 2) ?? 0; t',
  'a default for a comparison': 'let t = 0; for (let r : rows) t += (r.discount > 2) ? 1 : 0; t',
  'defaults for absent paths':
    'let t = 0; for (let r : rows) t += (r.a.b ?: 1) + size(r.x.y) + (r.tags[3] ?? 0) + (empty(r.none) ? 1 : 0); t',
  'defaults for absent calls and variables':
    'let t = 0; for (let r : rows) t += (r.none.length() ?? 0) + ((r.price - r.off) ?: 1) + (missing ?? 0) + size(missing); t',
  'appending and testing the end':
    "let s = ''; for (let r : rows) { if (!s.endsWith(',')) s += ','; s += r.shop; } size(s)",
  'appending and reading the end':
    "let s = 'x'; for (let r : rows) { if (s !$ ',' && s.charAt(s.length() - 1) != ';' && s.substring(size(s) - 1) != ' ') s += ','; s += r.shop; } size(s)",
  'appending to a variable and testing the end':
    "s = ''; for (let r : rows) { if (!s.endsWith(',')) s += ','; s += r.shop; } size(s)",
  'counting an object between host calls': 'for (let r : rows) { out[`k${r.id}`] = size(out); log(r.id); } size(out)',
  'testing an object between host calls':
    'for (let r : rows) { if (empty(out)) log(0); out[`k${r.id}`] = 1; log(r.id); } size(out)',
  'a queue': 'let q = [...]; q.addAll(rows); let n = 0; while (!q.isEmpty()) n += q.remove(0).count; n',
  'adding at the front':
    'let q = [...]; for (let r : rows) q.add(0, r); let n = 0; while (!q.isEmpty()) n += q.remove(0).count; n',
  'a stack':
    'let q = [...]; for (let r : rows) q.add(r.count * 1.0); let n = 0; while (!q.isEmpty()) n += q.remove(size(q) - 1); n',
  "a host's list as a stack":
    'for (let r : rows) list.add(r.count * 1.0); let n = 0; while (!list.isEmpty()) n += list.remove(size(list) - 1); n',
  'removing through an iterator':
    'let q = [...]; q.addAll(rows); let it = q.iterator(); while (it.hasNext()) if (it.next().count > 2) it.remove(); size(q)',
  "list keys in a host's Map": 'for (let r : rows) hm[[r.shop, r.id]] = 1; size(hm)',
  "pairs of numbers as keys in a host's Map": 'for (let r : rows) { hm[[r.id / 300, r.id % 300]] = 1; } size(hm)',
  "list keys in a host's Map between host calls": 'for (let r : rows) { hm[[r.shop, r.id]] = 1; log(1); } size(hm)',
  "list keys in a script's map": 'let m = {:}; for (let r : rows) m[[r.id / 300, r.id % 300]] = 1; size(m)',
  'money with division': 'let t = 0b; for (let r : rows) t += (1b * r.count * r.price / 3).setScale(2, 4); t',
};

export function newContext(count) {
  const row = (id) => ({ id, shop: `s${id % 50}`, price: 0.25 + (id % 400), count: 1 + (id % 7), tags: ['a'] });
  return { rows: Array.from({ length: count }, (_, id) => row(id)), out: {}, list: [], hm: new Map(), log() {} };
}
