// Writes docs/images/editor.png: the real editor, on the cavity example after Run.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fail, root, say } from './lib/checkout.mjs';
import { obtainChromium } from './lib/chromium.mjs';
import { prepare } from './lib/prepare.mjs';

const PICTURE = 'docs/images/editor.png';
/** Streamlines are drawn once the pictures have kept their size for a moment. */
const SETTLE_MILLISECONDS = 1500;

async function photograph(browser, url) {
  const viewport = { width: 1680, height: 1080 };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5, colorScheme: 'dark' });
  await page.goto(url);
  await page.locator('[data-example=cavity]').click();
  await page.locator('[data-node=cg] header').click();
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.locator('[data-view=compare] [data-winner=true]').waitFor();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SETTLE_MILLISECONDS);
  await page.screenshot({ path: join(root, PICTURE) });
}

prepare();
const executablePath = obtainChromium();
if (!executablePath) fail('The screenshot needs Chromium. Install it, or name it in UZAWA_CHROMIUM.');
// Only now, since `prepare` may have had to install it.
const { chromium } = await import('playwright-core');
const browser = await chromium.launch({ executablePath });
const home = mkdtempSync(join(tmpdir(), 'uzawa-screenshot-'));
const host = spawn(process.execPath, [join(root, 'dist/node/cli.js'), '--browser', '--no-open'], {
  env: { ...process.env, UZAWA_HOME: home },
  stdio: ['ignore', 'pipe', 'inherit'],
});
try {
  const url = await new Promise((resolve, reject) => {
    createInterface(host.stdout).once('line', resolve);
    host.once('exit', () => reject(new Error('uzawa ended before it gave its address.')));
  });
  await photograph(browser, url);
  say(`Wrote ${PICTURE}.`);
} finally {
  await browser.close();
  if (host.kill()) await once(host, 'exit');
  rmSync(home, { recursive: true, force: true });
}
