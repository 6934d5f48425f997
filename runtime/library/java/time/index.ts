import type { JavaClass } from '../../method.js';
import { ADJUSTER_CLASSES } from './adjusters.js';
import { CHRONO_UNIT_CLASS } from './chrono-unit.js';
import { DAY_OF_WEEK_CLASS, MONTH_CLASS } from './cycles.js';
import { DURATION_CLASS } from './duration.js';
import { DATE_CLASS, INSTANT_CLASS, OFFSET_DATE_TIME_CLASS, ZONED_DATE_TIME_CLASS } from './exact-classes.js';
import { FORMATTER_CLASS } from './formatter.js';
import { LOCAL_DATE_CLASS, LOCAL_DATE_TIME_CLASS, LOCAL_TIME_CLASS } from './local-classes.js';
import { TEMPORAL_TYPE } from './parameters.js';
import { PERIOD_CLASS } from './period.js';
import { Temporal } from './temporal.js';
import { ZONE_ID_CLASS, ZONE_OFFSET_CLASS } from './zone-id.js';

/** The more particular come first. */
export const TIME_CLASSES: readonly JavaClass[] = [
  LOCAL_DATE_CLASS,
  LOCAL_TIME_CLASS,
  LOCAL_DATE_TIME_CLASS,
  OFFSET_DATE_TIME_CLASS,
  ZONED_DATE_TIME_CLASS,
  INSTANT_CLASS,
  DATE_CLASS,
  { name: TEMPORAL_TYPE.class, isInstance: (value) => value instanceof Temporal },
  DURATION_CLASS,
  PERIOD_CLASS,
  ZONE_OFFSET_CLASS,
  ZONE_ID_CLASS,
  DAY_OF_WEEK_CLASS,
  MONTH_CLASS,
  CHRONO_UNIT_CLASS,
  ...ADJUSTER_CLASSES,
  FORMATTER_CLASS,
];
