// Tells the platform's objects from the application's, in any realm, without importing anything of Node's.

export type HostFunction = (this: unknown, ...args: unknown[]) => unknown;

/** Node's classes that are written in JavaScript and are not globals, by the module that exports them. */
const NODE_CLASSES: Readonly<Record<string, string>> = {
  assert: 'AssertionError CallTracker',
  async_hooks: 'AsyncLocalStorage AsyncResource',
  child_process: 'ChildProcess',
  cluster: 'Worker',
  console: 'Console',
  crypto: 'Certificate Cipheriv Decipheriv DiffieHellman ECDH Hash Hmac KeyObject Sign Verify X509Certificate',
  dgram: 'Socket',
  diagnostics_channel: 'Channel',
  dns: 'Resolver',
  'dns/promises': 'Resolver',
  events: 'EventEmitterAsyncResource',
  fs: 'Dir Dirent ReadStream Stats WriteStream',
  http: 'Agent ClientRequest IncomingMessage OutgoingMessage Server ServerResponse',
  http2: 'Http2ServerRequest Http2ServerResponse',
  https: 'Agent Server',
  module: 'Module SourceMap',
  net: 'BlockList Server Socket SocketAddress',
  readline: 'Interface',
  'readline/promises': 'Interface Readline',
  stream: 'Duplex PassThrough Readable Stream Transform Writable',
  string_decoder: 'StringDecoder',
  tls: 'SecureContext Server TLSSocket',
  tty: 'ReadStream WriteStream',
  url: 'Url',
  util: 'MIMEParams MIMEType',
  v8: 'DefaultDeserializer DefaultSerializer',
  vm: 'Script',
  worker_threads: 'Worker',
  zlib: 'BrotliCompress BrotliDecompress Deflate DeflateRaw Gunzip Gzip Inflate InflateRaw Unzip',
};

/** Classes that no module exports, or that bundlers copy for browsers, each with a member that gives it away. */
const TELLTALE_MEMBERS: Readonly<Record<string, string>> = {
  Buffer: 'readUInt8',
  EventEmitter: 'setMaxListeners',
  FileHandle: 'getAsyncId',
  FSWatcher: 'unref',
  Immediate: 'hasRef',
  StatWatcher: 'unref',
  Timeout: 'hasRef',
};

/** Native functions that turn text into code, or reach prototypes. */
const FORBIDDEN_FUNCTIONS = (
  'Function AsyncFunction GeneratorFunction AsyncGeneratorFunction eval setTimeout setInterval call apply bind ' +
  'getPrototypeOf setPrototypeOf getOwnPropertyDescriptor getOwnPropertyDescriptors defineProperty defineProperties'
).split(' ');

/** Binding makes any function look native, and applications do have methods named `apply` or `setTimeout`. */
const BOUND_COMPILER = /^(?:bound )+(?:(?:Async)?(?:Generator)?Function|eval)$/;

/** Hardening a realm may replace these classes with functions written in JavaScript, but keeps their prototypes. */
const INTRINSICS: ReadonlySet<unknown> = new Set(
  [Array, Date, RegExp, Map, Set, WeakMap, WeakSet, Promise, Symbol, Error, EvalError, RangeError]
    .concat([ReferenceError, SyntaxError, TypeError, URIError, AggregateError] as never[])
    .map(({ prototype }): unknown => prototype),
);

const NATIVE_BODY = /\{\s*\[native code\]\s*\}\s*$/;

/** Reads an own property without running a getter. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

/** Reads an own property that the language defines. Freezing the intrinsics turns many of those into getters. */
function wellKnown(object: object, key: string): unknown {
  try {
    return Object.hasOwn(object, key) ? Reflect.get(object, key) : undefined;
  } catch {
    return undefined;
  }
}

/** The class whose prototype this is. */
export function classOfPrototype(prototype: object): HostFunction | undefined {
  const type = wellKnown(prototype, 'constructor');
  return typeof type === 'function' ? (type as HostFunction) : undefined;
}

export function nameOfFunction(fn: object): string {
  const name = isNative(fn) ? wellKnown(fn, 'name') : ownValue(fn, 'name');
  return typeof name === 'string' ? name : '';
}

/** Whether `prototype` belongs to a class of the language, the browser or Node. */
export function isPlatformPrototype(prototype: object): boolean {
  if (INTRINSICS.has(prototype)) return true;
  const type = classOfPrototype(prototype);
  // Iterators and generators have no class.
  if (type === undefined) return isNative(wellKnown(prototype, 'next'));
  const name = nameOfFunction(type);
  return (
    isNative(type) ||
    isGlobalClass(type, name) ||
    (Object.hasOwn(TELLTALE_MEMBERS, name) && Object.hasOwn(prototype, TELLTALE_MEMBERS[name])) ||
    isNodeClass(prototype, name)
  );
}

/** `Object.prototype` or `Function.prototype`, of any realm. */
export function isRootPrototype(object: object): boolean {
  if (object === Object.prototype || object === Function.prototype) return true;
  if (typeof object === 'function') return nameOfFunction(object) === '' && isNative(wellKnown(object, 'apply'));
  return isNative(wellKnown(object, 'isPrototypeOf'));
}

/** The global object of any realm. */
export function isGlobalObject(object: object): boolean {
  return object === globalThis || (Object.hasOwn(object, 'globalThis') && Object.hasOwn(object, 'Function'));
}

/** What calling a function means. Those that are `math` or `native` coerce their arguments by JavaScript's rules. */
export type FunctionSort = 'function' | 'math' | 'native' | 'class' | 'forbidden';

const SORTS = new WeakMap<object, FunctionSort>();

export function sortOf(fn: object): FunctionSort {
  let sort = SORTS.get(fn);
  if (sort === undefined) SORTS.set(fn, (sort = newSort(fn)));
  return sort;
}

function newSort(fn: object): FunctionSort {
  if (isForbiddenFunction(fn)) return 'forbidden';
  if (isClassSyntax(fn)) return 'class';
  const name = nameOfFunction(fn);
  // A bound function or a Proxy looks native, but has no name in its text.
  if (!isNative(fn) || name === '' || !sourceOf(fn).includes(name)) return 'function';
  const namesake = ownValue(Math, name) as HostFunction | undefined;
  return typeof namesake === 'function' && namesake.length === ownValue(fn, 'length') ? 'math' : 'native';
}

function isForbiddenFunction(fn: object): boolean {
  const name = nameOfFunction(fn);
  if ((FORBIDDEN_FUNCTIONS.includes(name) && isNative(fn)) || BOUND_COMPILER.test(name)) return true;
  if (ownValue(Reflect, name) === fn) return true;
  // A subclass of Function compiles text as well.
  const parent: unknown = Object.getPrototypeOf(fn);
  return typeof parent === 'function' && isForbiddenFunction(parent);
}

export function isClassSyntax(fn: object): boolean {
  return Object.hasOwn(fn, 'prototype') && /^class\b/.test(sourceOf(fn));
}

function isNative(value: unknown): boolean {
  return typeof value === 'function' && NATIVE_BODY.test(sourceOf(value).slice(-40));
}

function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

/** The platform's globals are not enumerable, whereas those that an application assigns are. */
function isGlobalClass(type: object, name: string): boolean {
  return (
    Object.getOwnPropertyDescriptor(globalThis, name)?.enumerable === false && Reflect.get(globalThis, name) === type
  );
}

/** A module is loaded only for a class that has the name of one of its exports. */
function isNodeClass(prototype: object, name: string): boolean {
  type Exports = Partial<Record<string, { prototype: unknown }>>;
  const node = Reflect.get(globalThis, 'process') as { getBuiltinModule?(id: string): Exports | undefined } | undefined;
  return Object.entries(NODE_CLASSES).some(
    ([id, names]) => names.split(' ').includes(name) && node?.getBuiltinModule?.(id)?.[name]?.prototype === prototype,
  );
}
