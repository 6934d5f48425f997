// What English calls a zone at some time of the year.
import type { Run } from '../values/value.js';
import { type Fields, Moment } from './moment.js';
import { required } from './quantities.js';
import { SECOND } from './span.js';
import type { Zone } from './zone.js';

const NAME_STEPS = 200;

/** Java's abbreviations, where they are not the initials of the name. A name stands without its `Standard Time`. */
const IRREGULAR = `
  Acre ACT, Afghanistan AFT, Alaska AKST, Alaska Daylight AKDT, Amazon AMT, American Samoa SST, Argentina ART,
  Armenia AMT, Azerbaijan AZT, Azores AZOT, Azores Summer AZOST, Bangladesh BDT, Bhutan BTT, Bolivia BOT,
  Brasilia BRT, Brasilia Summer BRST, Brunei BNT, Cape Verde CVT, Casey AWST, Central European CET,
  Central Indonesia WITA, Chamorro ChST, Chatham CHAST, Chatham Daylight CHADT, Chile CLT, Chile Summer CLST,
  Christmas Island CXT, Chuuk CHUT, Cocos Islands CCT, Colombia COT, Cook Islands CKT, Coordinated Universal UTC,
  Davis DAVT, Dumont d’Urville DDUT, East Greenland EGT, East Kazakhstan ALMT, Easter Island EAST,
  Easter Island Summer EASST, Eastern European EET, Eastern Indonesia WIT, Ecuador ECT, Falkland Islands FKT,
  Fernando de Noronha FNT, Fiji FJT, Fiji Summer FJST, French Guiana GFT, French Southern & Antarctic TFT,
  Galapagos GALT, Gambier GAMT, Georgia GET, Gilbert Islands GILT, Guyana GYT, Hong Kong HKT, Indochina ICT,
  Iran Daylight IRDT, Iran IRST, Irkutsk IRKT, Kamchatka ANAT, Khovd HOVT, Kosrae KOST, Krasnoyarsk KRAT,
  Kyrgyzstan KGT, Line Islands LINT, Magadan MAGT, Malaysia MYT, Maldives MVT, Marquesas MART, Marshall Islands MHT,
  Mauritius MUT, Mawson MAWT, Mexican Pacific Daylight MDT, Mexican Pacific MST, Moscow MSK, Myanmar MMT, Nauru NRT,
  Nepal NPT, New Caledonia NCT, Niue NUT, Norfolk Island Daylight NFST, Norfolk Island NFT, Omsk OMST, Pakistan PKT,
  Palau PWT, Papua New Guinea PGT, Paraguay PYT, Paraguay Summer PYST, Peru PET, Phoenix Islands PHOT, Pitcairn PST,
  Pohnpei PONT, Rothera ROTT, Réunion RET, Samara SAMT, Samoa Daylight WSDT, Samoa WSST, Seychelles SCT,
  Singapore SGT, Solomon Islands SBT, South Georgia GST, St. Pierre & Miquelon Daylight PMDT,
  St. Pierre & Miquelon PMST, Suriname SRT, Syowa SYOT, Tahiti TAHT, Taiwan CST, Tajikistan TJT, Tokelau TKT,
  Tonga TOT, Turkmenistan TMT, Tuvalu TVT, Türkiye TRT, Ulaanbaatar ULAT, Uruguay UYT, Uzbekistan UZT, Vanuatu VUT,
  Venezuela VET, Vladivostok VLAT, Vostok VOST, Wake Island WAKT, West Greenland WGT, West Kazakhstan AQTT,
  Western European WET, Western Indonesia WIB, Yakutsk YAKT, Yekaterinburg YEKT, Yukon MST`;

const ABBREVIATIONS = new Map(IRREGULAR.split(',').map((entry) => entry.trim().split(/ (?=\w+$)/) as [string, string]));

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

export function zoneLabel(run: Run, zone: Zone, fields: Fields, length: 'short' | 'long'): string {
  const { id, rules } = zone;
  if (typeof rules === 'number') {
    if (length === 'short') return id;
    return id === 'UTC' ? 'Coordinated Universal Time' : id === 'GMT' ? 'Greenwich Mean Time' : id;
  }
  run.charge(NAME_STEPS);
  const wall = { day: required(fields, 'day'), nanos: required(fields, 'nanos'), offset: fields.offset };
  const name = rules.nameAt(Moment.of(run, wall, zone).instant.floor(SECOND));
  if (length === 'long' || name.startsWith('GMT')) return name;
  return ABBREVIATIONS.get(name.replace(/(?: Standard)? Time$/, '')) ?? name.replace(/[^A-Z]/g, '');
}
