import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.ts';
import { folder } from './files.ts';
import { CLI } from './jobs.ts';
import { readPdf } from './pdf.ts';

/** Starts a studio in a new folder that holds `files`; it stops with the test. */
export async function serve(files = {}, args = [], program = CLI) {
  const path = folder({ 'work/.keep': '', ...files });
  const child = spawn(process.execPath, [program, 'studio', '--no-open', ...args], { cwd: path('work') });
  onTestFinished(() => void child.kill());
  const [printed] = await once(child.stdout, 'data');
  return { path, url: new URL(String(printed).trim()) };
}

/** Opens a studio in Chromium. The test fails if the page throws, or asks for anything from elsewhere. */
export async function visit(url, options = {}) {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 }, ...options });
  const faults = [];
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on(
    'request',
    (request) =>
      /^(blob|data):/.test(request.url()) || request.url().startsWith(url.origin) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url.href);
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const settled = async (verdict = 'Ready to print') => {
    await page.getByRole('heading', { name: verdict }).waitFor();
    await page.locator('[aria-busy="true"]').first().waitFor({ state: 'detached' });
  };
  return {
    page,
    button,
    settled,
    click: (name) => button(name).click(),
    /** With SCREENSHOTS set to a folder, keeps a picture of this step. */
    shoot: async (name) =>
      process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) }),
    download: async () => {
      const [file] = await Promise.all([page.waitForEvent('download'), button('Download PDF').click()]);
      const bytes = readFileSync(await file.path());
      return { name: file.suggestedFilename(), bytes, pages: await readPdf(bytes) };
    },
    drop: (name, content) =>
      page.evaluate(
        ([name, bytes]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
          document.querySelector('main').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
        },
        [name, [...Buffer.from(content)]],
      ),
  };
}
