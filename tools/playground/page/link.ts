// The whole state of the page in the fragment of its address, which a browser sends to no server:
// `#1.`, and then JSON, deflated with a checksum, in base64url.
import type { Job, Limits, Rule } from '../shared/messages.js';
import { LONGEST_INPUT } from './dom.js';
import { isOffered, LIMIT_NAMES } from './limits.js';
import { MOST_RULES } from './table.js';

export interface State extends Job {
  readonly tool: 'functions' | 'bytecode' | 'limits';
  readonly search: string;
}

/** Its message is for the visitor. */
export class LinkError extends Error {}

const PREFIX = '#1.';
/** Of the JSON. A small link could otherwise inflate to gigabytes. */
const MOST_BYTES = 500_000;

export async function writeLink(state: State): Promise<string> {
  const json = new Blob([JSON.stringify(state)]);
  if (json.size > MOST_BYTES) throw new LinkError('it would hold more than 500 kB');
  const bytes = await collect(json.stream().pipeThrough(new CompressionStream('deflate')));
  const base64 = btoa(
    Array.from(new Uint8Array(await bytes.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
  );
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export async function readLink(hash: string): Promise<State> {
  if (!hash.startsWith(PREFIX)) throw new LinkError('this playground did not make it');
  try {
    const base64 = hash.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
    const bytes = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]);
    const json = await collect(bytes.stream().pipeThrough(new DecompressionStream('deflate')));
    return stateOf(JSON.parse(await json.text()));
  } catch (thrown) {
    throw thrown instanceof LinkError ? thrown : new LinkError('it is damaged, or was cut short');
  }
}

async function collect(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Blob> {
  const reader = stream.getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if ((size += next.value.length) > MOST_BYTES) throw new LinkError('it holds more than 500 kB');
    chunks.push(next.value);
  }
  return new Blob(chunks);
}

/** Takes only what the page itself could have written. */
function stateOf(json: unknown): State {
  const rules = field<unknown[]>(json, 'rules', (value) => Array.isArray(value) && value.length <= MOST_RULES);
  return {
    engine: oneOf(json, 'engine', ['rules', 'java']),
    view: oneOf(json, 'view', ['source', 'rules']),
    form: oneOf(json, 'form', ['script', 'expression', 'template']),
    tool: oneOf(json, 'tool', ['functions', 'bytecode', 'limits']),
    source: text(json, 'source'),
    context: text(json, 'context'),
    search: text(json, 'search', LONGEST_INPUT),
    rules: rules.map((rule): Rule => ({
      id: text(rule, 'id', LONGEST_INPUT),
      when: text(rule, 'when'),
      then: text(rule, 'then'),
    })),
    limits: limitsOf(field(json, 'limits', Boolean)),
  };
}

/** JSON writes Infinity as null. */
function limitsOf(json: unknown): Limits {
  const limit = (name: keyof Limits): number =>
    field<number | null>(json, name, (value) => isOffered(name, value === null ? Infinity : value)) ?? Infinity;
  return Object.fromEntries(LIMIT_NAMES.map((name) => [name, limit(name)])) as Limits;
}

function text(json: unknown, name: string, longest = Infinity): string {
  return field(json, name, (value) => typeof value === 'string' && value.length <= longest);
}

function oneOf<const T>(json: unknown, name: string, choices: readonly T[]): T {
  return field(json, name, (value) => choices.includes(value as T));
}

function field<T>(json: unknown, name: string, accepts: (value: unknown) => boolean): T {
  const value = (json as Record<string, unknown> | null)?.[name];
  if (!accepts(value)) throw new LinkError(`its '${name}' is not one that the playground offers`);
  return value as T;
}
