import type { List } from '../../../collections/list.js';
import { failure } from '../../../errors/fault.js';
import type { Run, Value } from '../../../values/value.js';
import { LIST } from '../../collections/list.js';
import { type Definition, type JavaClass, METERED, method } from '../../method.js';
import { STRING } from '../../parameters.js';
import { decode, encode } from '../../text/bytes.js';
import { reading, Tool } from '../values.js';

const ENCODER = { class: 'java.util.Base64$Encoder' };
const DECODER = { class: 'java.util.Base64$Decoder' };
const BYTES = { list: 'integer' } as const;

/** The charset in which a byte is the character with its number. */
const BINARY = 'ISO-8859-1';
const CHARACTER_STEPS = 2;

type Flavour = 'basic' | 'url' | 'mime';

class Encoder extends Tool {
  constructor(
    readonly flavour: Flavour,
    private readonly pads = true,
  ) {
    super();
  }

  get kind(): string {
    return 'Base64 encoder';
  }

  encode(run: Run, bytes: List): string {
    run.charge(bytes.size(run) * CHARACTER_STEPS);
    run.allocateText(bytes.size(run) * 2);
    const padded = btoa(decode(run, bytes, BINARY));
    const text = this.pads ? padded : padded.replaceAll('=', '');
    if (this.flavour === 'mime') return text.replace(/.{76}(?!$)/g, '$&\r\n');
    return this.flavour === 'url' ? text.replaceAll('+', '-').replaceAll('/', '_') : text;
  }
}

class Decoder extends Tool {
  constructor(private readonly flavour: Flavour) {
    super();
  }

  get kind(): string {
    return 'Base64 decoder';
  }

  decode(run: Run, given: string): Value {
    run.touch(given);
    run.charge(given.length * CHARACTER_STEPS);
    const text = this.flavour === 'mime' ? given.replace(/[^A-Za-z\d+/=]/g, '') : given;
    const alphabet = this.flavour === 'url' ? /^[\w-]*={0,2}$/ : /^[A-Za-z\d+/]*={0,2}$/;
    const fits = text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1;
    if (!fits || !alphabet.test(text)) throw failure('the text is not in Base64');
    return encode(run, atob(text.replaceAll('-', '+').replaceAll('_', '/')), BINARY);
  }
}

const encoder = (flavour: Flavour): Definition<null> => reading(ENCODER, () => new Encoder(flavour));
const decoder = (flavour: Flavour): Definition<null> => reading(DECODER, () => new Decoder(flavour));

export const BASE64_CLASSES: readonly JavaClass[] = [
  {
    name: 'java.util.Base64',
    isInstance: () => false,
    statics: {
      getEncoder: method({ ...encoder('basic'), help: 'Writes with `+` and `/`.' }),
      getUrlEncoder: method({ ...encoder('url'), help: 'Writes with `-` and `_`.' }),
      getMimeEncoder: method({ ...encoder('mime'), help: 'Writes with `+` and `/`, in lines of 76.' }),
      getDecoder: method({ ...decoder('basic'), help: 'Reads with `+` and `/`.' }),
      getUrlDecoder: method({ ...decoder('url'), help: 'Reads with `-` and `_`.' }),
      getMimeDecoder: method({ ...decoder('mime'), help: 'Reads with `+` and `/`, and skips other characters.' }),
    },
  },
  {
    name: ENCODER.class,
    isInstance: (value) => value instanceof Encoder,
    methods: {
      encodeToString: method({
        takes: [LIST('bytes')],
        gives: 'text',
        help: 'The bytes in Base64.',
        cost: METERED,
        call: (run, self: Encoder, bytes) => self.encode(run, bytes),
      }),
      encode: method({
        takes: [LIST('bytes')],
        gives: BYTES,
        help: 'The same, as bytes.',
        cost: METERED,
        call: (run, self: Encoder, bytes) => encode(run, self.encode(run, bytes)),
      }),
      withoutPadding: method({
        ...reading<Encoder>(ENCODER, ({ flavour }) => new Encoder(flavour, false)),
        help: 'One that writes no `=` at the end.',
      }),
    },
  },
  {
    name: DECODER.class,
    isInstance: (value) => value instanceof Decoder,
    methods: {
      decode: [
        method({
          takes: [STRING('text')],
          gives: BYTES,
          help: 'The bytes that the text stands for.',
          cost: METERED,
          call: (run, self: Decoder, text) => self.decode(run, text),
        }),
        method({
          takes: [LIST('bytes')],
          gives: BYTES,
          help: 'The same for text that comes as bytes.',
          cost: METERED,
          call: (run, self: Decoder, bytes) => self.decode(run, decode(run, bytes, BINARY)),
        }),
      ],
    },
  },
];
