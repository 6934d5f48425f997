// What Java has and the core lacks. A script that asks for it gets an error that says so, never a quiet null.
import { quote } from '../errors/wording.js';
import { simpleName } from '../permissions/names.js';

export const NEEDS_IMPORT = "needs the option 'libraries: [javaLibrary]', from 'jexl-vm/java'";

/** Class → methods. `name/2` is only the overload with two parameters, and `+name` one that the import brings. */
export type Gaps = Readonly<Record<string, string | undefined>>;

export const CORE_GAPS: Gaps = {
  'java.lang.String': `+chars +codePoints +lines charValue codePointBefore copyValueOf describeConstable getBytes/4
    getChars offsetByCodePoints resolveConstantDesc stripIndent toLowerCase/1 toUpperCase/1 transform
    translateEscapes valueOf/3`,
  'java.lang.StringBuilder': `appendCodePoint capacity chars codePointAt codePointBefore codePointCount codePoints
    ensureCapacity getChars insert/4 offsetByCodePoints trimToSize`,
  'java.util.regex.Pattern': 'asMatchPredicate asPredicate flags splitAsStream',
  'java.util.regex.Matcher': `appendReplacement appendTail hasAnchoringBounds hasTransparentBounds hitEnd region
    regionEnd regionStart requireEnd results toMatchResult useAnchoringBounds usePattern useTransparentBounds`,
  'java.util.List': `+forEach +removeIf +replaceAll +stream ensureCapacity listIterator parallelStream spliterator
    toArray/1 trimToSize`,
  'java.util.Map': '+compute +computeIfAbsent +computeIfPresent +forEach +merge +replaceAll ofEntries',
  'java.util.Map$Entry': 'comparingByKey comparingByValue copyOf',
  'java.util.Iterator': 'forEachRemaining',
  'java.util.Set': '+forEach +removeIf +stream parallelStream spliterator toArray/1',
  'java.util.Collection': '+forEach +removeIf +stream parallelStream spliterator toArray/1',
  'java.lang.Integer': `compareUnsigned describeConstable divideUnsigned getInteger hashCode/1 parseInt/4
    parseUnsignedInt/4 remainderUnsigned resolveConstantDesc rotateLeft rotateRight`,
  'java.lang.Long': `compareUnsigned describeConstable divideUnsigned getLong hashCode/1 parseLong/4
    parseUnsignedLong/4 remainderUnsigned resolveConstantDesc rotateLeft rotateRight`,
  'java.lang.Double': `describeConstable doubleToLongBits doubleToRawLongBits hashCode/1 longBitsToDouble
    resolveConstantDesc toHexString`,
  'java.math.BigDecimal': `+abs/1 +add/2 +divideAndRemainder +divideToIntegralValue/2 +multiply/2 +negate/1 +plus/1
    +pow/2 +remainder/2 +round +sqrt +subtract/2 byteValueExact divideAndRemainder/2 shortValueExact
    toEngineeringString`,
  'java.math.BigInteger': `+divideAndRemainder +modPow +sqrt andNot bitCount byteValueExact clearBit flipBit
    getLowestSetBit isProbablePrime modInverse nextProbablePrime probablePrime setBit shortValueExact
    sqrtAndRemainder testBit toByteArray`,
  'java.lang.Boolean': 'describeConstable getBoolean hashCode/1',
  'java.math.RoundingMode': 'describeConstable getDeclaringClass valueOf/2 values',
  'java.lang.Math': 'IEEEremainder fma getExponent multiplyFull multiplyHigh nextAfter nextDown nextUp scalb ulp',
  'java.util.Date': `+toInstant +from UTC clone getYear parse setDate setHours setMinutes setMonth setSeconds setTime
    setYear toGMTString toLocaleString`,
};

const IMPORTED_PACKAGES = /^java\.(?:time|text|util\.stream)\b/;
const IMPORTED_CLASSES =
  /^java\.(?:math\.MathContext|lang\.(?:Character|Float)|util\.(?:Arrays|Base64|Collections|Comparator|LinkedList|Objects|TimeZone|TreeMap|TreeSet|UUID))$/;

/** The gaps of one engine, which has the import if one of its libraries lists gaps. */
export class Absences {
  private readonly lacksImport: boolean;
  private readonly methods = new Map<string, ReadonlySet<string>>();

  constructor(private readonly gaps: Gaps = CORE_GAPS) {
    this.lacksImport = gaps === CORE_GAPS;
  }

  /** Why a class cannot answer a call that Java's would; undefined if Java's would not either. */
  ofMethod(className: string, name: string, arity: number): string | undefined {
    if (!this.methods.has(className)) this.methods.set(className, new Set(this.gaps[className]?.split(/\s+/)));
    const listed = this.methods.get(className)!;
    const has = (sign: string): boolean => listed.has(sign + name) || listed.has(`${sign}${name}/${arity}`);
    const reason = has('') ? 'is not available here' : this.lacksImport && has('+') && NEEDS_IMPORT;
    return reason ? `Java's method ${simpleName(className)}.${name} ${reason}` : undefined;
  }

  /** The same for a class or a package that was not found. */
  ofClass(name: string, imports: readonly string[] = []): string | undefined {
    const found = [name, ...imports.map((packageName) => `${packageName}.${name}`)].find(
      (fullName) => IMPORTED_CLASSES.test(fullName) || IMPORTED_PACKAGES.test(fullName),
    );
    return this.lacksImport && found !== undefined ? `${quote(found)} ${NEEDS_IMPORT}` : undefined;
  }
}
