import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('cases/', import.meta.url);

export const CASE_FILES = readdirSync(FOLDER).sort();

export function readCases(file) {
  return readFileSync(new URL(file, FOLDER), 'utf8').trimEnd().split('\n').map(JSON.parse);
}
