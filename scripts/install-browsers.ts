import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { type Browser, CHROMIUM, FIREFOX, findBrowser, HEADLESS_SHELL, requireBrowser } from './browsers.ts'

// Slim images have no font at all, and text without one has no size to click on.
const FONT_PACKAGE = 'fonts-inter'

function run([command = '', ...args]: string[], stdio: 'inherit' | 'ignore' = 'inherit'): boolean {
  return spawnSync(command, args, { stdio }).status === 0
}

function installWithApt(browsers: Browser[]): void {
  // With -n, sudo fails instead of asking for a password.
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '-n']
  const aptGet = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get']
  if (process.platform !== 'linux' || !run([...aptGet, '--version'], 'ignore')) return

  run([...aptGet, 'update', '-qq'])
  // One at a time, so that a package this distribution lacks does not hold back the others.
  for (const name of [...browsers.map((browser) => browser.aptPackage), FONT_PACKAGE]) {
    console.log(`Installing ${name}…`)
    run([...aptGet, 'install', '-y', '-qq', '--no-install-recommends', name])
  }
}

function downloadChromium(): void {
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli')
  run([process.execPath, playwright, 'install', '--no-shell', 'chromium'])
}

function installBrowsers(): void {
  const browsers = [CHROMIUM, FIREFOX]
  const missing = browsers.filter((browser) => !findBrowser(browser))
  if (missing.length > 0) installWithApt(missing.includes(CHROMIUM) ? [...missing, HEADLESS_SHELL] : missing)
  if (missing.includes(CHROMIUM) && !findBrowser(CHROMIUM)) downloadChromium()
  for (const browser of browsers) console.log(`${browser.name}: ${requireBrowser(browser)}`)
}

try {
  installBrowsers()
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
}
