// What English calls a zone at some time of the year.
import type { Run } from '../values/value.js';
import type { Zone } from './zone.js';

const NAME_STEPS = 200;

/** Those that are not the initials of the name. */
const ABBREVIATIONS: Readonly<Record<string, string | undefined>> = {
  'Coordinated Universal Time': 'UTC',
  'Central European Standard Time': 'CET',
  'Eastern European Standard Time': 'EET',
  'Western European Standard Time': 'WET',
};

/** The abbreviations that parsing knows, with the zone and the hours that each stands for. Many others are ambiguous. */
export const KNOWN_LABELS: Readonly<Record<string, readonly [zone: string, hours: number] | undefined>> = {
  EST: ['America/New_York', -5],
  EDT: ['America/New_York', -4],
  CST: ['America/Chicago', -6],
  CDT: ['America/Chicago', -5],
  MST: ['America/Denver', -7],
  MDT: ['America/Denver', -6],
  PST: ['America/Los_Angeles', -8],
  PDT: ['America/Los_Angeles', -7],
  CET: ['Europe/Paris', 1],
  CEST: ['Europe/Paris', 2],
  EET: ['Europe/Bucharest', 2],
  EEST: ['Europe/Bucharest', 3],
  JST: ['Asia/Tokyo', 9],
  AEST: ['Australia/Sydney', 10],
  AEDT: ['Australia/Sydney', 11],
};

export function zoneLabel(run: Run, zone: Zone, seconds: number, length: 'short' | 'long'): string {
  const { id, rules } = zone;
  if (typeof rules === 'number') {
    if (length === 'short') return id;
    return id === 'UTC' ? 'Coordinated Universal Time' : id === 'GMT' ? 'Greenwich Mean Time' : id;
  }
  run.charge(NAME_STEPS);
  const name = rules.nameAt(seconds);
  return length === 'long' || name.startsWith('GMT') ? name : (ABBREVIATIONS[name] ?? name.replace(/[^A-Z]/g, ''));
}
