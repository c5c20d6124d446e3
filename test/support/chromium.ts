import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

/** The browser that CHROMIUM names, or an installed one, or the one that Playwright downloaded. */
export function launchChromium() {
  const installed = NAMES.flatMap((name) => process.env.PATH.split(delimiter).map((bin) => join(bin, name)));
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? installed.find(existsSync), args: OFFLINE });
}
