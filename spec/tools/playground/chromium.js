import { accessSync, constants } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

// Chromium would otherwise call home each time it starts.
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of the browser: $CHROMIUM, which is a path or a command, or else one of the usual commands. */
export function findChromium({ CHROMIUM, PATH = '' }) {
  const names = CHROMIUM ? [CHROMIUM] : NAMES;
  const folders = CHROMIUM?.includes('/') ? ['.'] : PATH.split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find(isExecutable);
  if (found !== undefined) return found;
  throw new Error(`found no ${names.join(' or ')}: install Chromium, or set CHROMIUM to its path`);
}

export function launchChromium() {
  return chromium.launch({ executablePath: findChromium(process.env), args: FLAGS });
}
