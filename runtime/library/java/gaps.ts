// The methods that these classes have in Java 17, and not here.
import { CORE_GAPS, type Gaps } from '../absent.js';

export const JAVA_GAPS: Gaps = {
  ...CORE_GAPS,
  'java.time.LocalDate': `adjustInto datesUntil get getChronology getEra getLong isSupported query range
    toEpochSecond with/2`,
  'java.time.LocalTime': 'adjustInto atOffset get getLong isSupported query range toEpochSecond with/2',
  'java.time.LocalDateTime': 'adjustInto get getChronology getLong isSupported query range with/2',
  'java.time.OffsetDateTime': 'adjustInto get getLong isSupported query range timeLineOrder toOffsetTime with/2',
  'java.time.ZonedDateTime': 'get getChronology getLong isSupported ofInstant/3 ofLocal ofStrict query range with/2',
  'java.time.Instant': 'adjustInto get getLong isSupported query range with',
  'java.time.Duration': 'addTo from get getUnits subtractFrom withNanos withSeconds',
  'java.time.Period': 'addTo from get getChronology getUnits subtractFrom',
  'java.time.ZoneOffset': `adjustInto from get getAvailableZoneIds getDisplayName getLong getRules isSupported of/2
    ofOffset query range systemDefault`,
  'java.time.ZoneId': 'from getAvailableZoneIds getDisplayName getRules of/2 ofOffset',
  'java.time.DayOfWeek': `adjustInto describeConstable get getDeclaringClass getDisplayName getLong isSupported query
    range valueOf/2`,
  'java.time.Month': `adjustInto describeConstable get getDeclaringClass getDisplayName getLong isSupported query
    range valueOf/2`,
  'java.time.temporal.ChronoUnit': `addTo describeConstable getDeclaringClass getDuration isDurationEstimated
    isSupportedBy valueOf/2`,
  'java.time.temporal.TemporalAdjuster': 'adjustInto',
  'java.time.temporal.TemporalAdjusters': 'ofDateAdjuster',
  'java.time.format.DateTimeFormatter': `formatTo getChronology getDecimalStyle getLocale getResolverFields
    getResolverStyle localizedBy ofLocalizedDate ofLocalizedDateTime ofLocalizedTime ofPattern/2 parse parseBest
    parseUnresolved parsedExcessDays parsedLeapSecond toFormat withChronology withDecimalStyle withLocale
    withResolverFields withResolverStyle`,
  'java.text.SimpleDateFormat': `applyLocalizedPattern clone format/3 formatToCharacterIterator get2DigitYearStart
    getAvailableLocales getCalendar getDateFormatSymbols getDateInstance getDateTimeInstance getInstance
    getNumberFormat getTimeInstance parse/2 parseObject set2DigitYearStart setCalendar setDateFormatSymbols
    setNumberFormat toLocalizedPattern`,
  'java.util.TimeZone': 'getAvailableIDs setDefault',
  'sun.util.calendar.ZoneInfo': `clone getDSTSavings getDisplayName getOffset/6 hasSameRules inDaylightTime
    observesDaylightTime setID setRawOffset`,
  'java.text.DecimalFormat': `applyLocalizedPattern clone format/3 formatToCharacterIterator getAvailableLocales
    getCompactNumberInstance getCurrency getCurrencyInstance getDecimalFormatSymbols getInstance getIntegerInstance
    getNumberInstance getPercentInstance parse/2 parseObject setCurrency setDecimalFormatSymbols toLocalizedPattern
    toPattern`,
  'java.text.NumberFormat': `getAvailableLocales getCompactNumberInstance getCurrencyInstance getInstance/1
    getIntegerInstance/1 getNumberInstance/1 getPercentInstance/1`,
  'java.util.LinkedList': `descendingIterator listIterator parallelStream removeFirstOccurrence removeLastOccurrence
    spliterator toArray/1`,
  'java.util.TreeMap': 'comparator',
  'java.util.TreeSet': 'comparator parallelStream spliterator toArray/1',
  'java.util.Collections': `asLifoQueue checkedCollection checkedList checkedMap checkedNavigableMap
    checkedNavigableSet checkedQueue checkedSet checkedSortedMap checkedSortedSet copy emptyEnumeration emptyIterator
    emptyListIterator emptyNavigableMap emptyNavigableSet emptySortedMap emptySortedSet enumeration indexOfSubList
    lastIndexOfSubList list newSetFromMap replaceAll shuffle/2 synchronizedCollection synchronizedList
    synchronizedMap synchronizedNavigableMap synchronizedNavigableSet synchronizedSet synchronizedSortedMap
    synchronizedSortedSet unmodifiableNavigableMap unmodifiableNavigableSet unmodifiableSortedMap
    unmodifiableSortedSet`,
  'java.util.Arrays': `binarySearch/4 binarySearch/5 compare compareUnsigned copyOf/3 copyOfRange/4 deepHashCode
    equals/3 equals/6 equals/7 fill/4 mismatch parallelPrefix parallelSetAll parallelSort setAll sort/3 sort/4
    spliterator stream/3`,
  'java.util.Objects': 'checkFromIndexSize checkFromToIndex checkIndex requireNonNullElseGet',
  'java.util.Comparator': `comparingDouble comparingInt comparingLong thenComparingDouble thenComparingInt
    thenComparingLong`,
  'java.util.stream.Stream': `average boxed builder close collect concat dropWhile empty findAny findFirst flatMap
    flatMapToDouble flatMapToInt flatMapToLong forEach forEachOrdered generate isParallel iterate mapMulti
    mapMultiToDouble mapMultiToInt mapMultiToLong mapToDouble mapToInt mapToLong mapToObj max min ofNullable onClose
    parallel peek reduce/1 reduce/3 sequential spliterator sum summaryStatistics takeWhile toArray/1 unordered`,
  'java.util.UUID': 'clockSequence node timestamp',
  'java.util.Base64': 'getMimeEncoder/2',
  'java.util.Base64$Encoder': 'encode/2 wrap',
  'java.util.Base64$Decoder': 'decode/2 wrap',
  'java.lang.Character': `charCount charValue codePointAt codePointBefore codePointCount codePointOf compareTo
    describeConstable getDirectionality getName getType hashCode/1 highSurrogate isBmpCodePoint isDefined
    isHighSurrogate isIdentifierIgnorable isIdeographic isJavaIdentifierPart isJavaIdentifierStart isJavaLetter
    isJavaLetterOrDigit isLowSurrogate isMirrored isSpace isSupplementaryCodePoint isSurrogate isSurrogatePair
    isTitleCase isUnicodeIdentifierPart isUnicodeIdentifierStart isValidCodePoint lowSurrogate offsetByCodePoints
    reverseBytes toChars/3 toCodePoint toTitleCase`,
  'java.lang.Float': `byteValue compareTo describeConstable doubleValue floatToIntBits floatToRawIntBits floatValue
    hashCode/1 intBitsToFloat intValue isInfinite/0 isNaN/0 longValue resolveConstantDesc shortValue toHexString`,
};
