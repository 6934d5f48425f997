import type { JavaClass } from '../method.js';
import { STRING_CLASS } from './string.js';

export const TEXT_CLASSES: readonly JavaClass[] = [STRING_CLASS];
