import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

export interface Browser {
  name: string
  /** The environment variable that names the executable, and overrides the search. */
  setting: string
  commands: string[]
  usualPaths: string[]
  /** What `--version` prints for a build the tests can use. */
  versionPattern: RegExp
  aptPackage: string
  advice: string
}

function inWindowsProgramFolders(path: string): string[] {
  const { PROGRAMFILES, LOCALAPPDATA } = process.env
  return [PROGRAMFILES, LOCALAPPDATA].flatMap((folder) => (folder ? [join(folder, path)] : []))
}

export const CHROMIUM: Browser = {
  name: 'Chromium',
  setting: 'FIBERSCOPE_CHROMIUM',
  commands: ['chromium', 'chromium-browser'],
  usualPaths: [
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...inWindowsProgramFolders('Chromium/Application/chrome.exe'),
    chromium.executablePath(),
  ],
  versionPattern: /Chromium|Chrome for Testing/,
  aptPackage: 'chromium',
  advice:
    'Run `npx playwright install --with-deps chromium`, or install Chromium with your package manager. ' +
    'Google Chrome will not do, because it ignores --load-extension.',
}

/** Chromium without its windows and extensions. Tests that need neither cost much less in it, but do without it too. */
export const HEADLESS_SHELL: Browser = {
  name: "Chromium's headless shell",
  setting: 'FIBERSCOPE_HEADLESS_SHELL',
  commands: ['chromium-headless-shell', 'chrome-headless-shell'],
  usualPaths: [],
  versionPattern: CHROMIUM.versionPattern,
  aptPackage: 'chromium-headless-shell',
  advice: 'Install it with your package manager, or leave the setting out.',
}

export const FIREFOX: Browser = {
  name: 'Firefox',
  setting: 'FIBERSCOPE_FIREFOX',
  commands: ['firefox-esr', 'firefox'],
  usualPaths: [
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    ...inWindowsProgramFolders('Mozilla Firefox/firefox.exe'),
  ],
  versionPattern: /Firefox/,
  aptPackage: 'firefox-esr',
  advice: 'Install it with your package manager, or from https://www.mozilla.org/firefox/.',
}

function onPath(command: string): string[] {
  const file = process.platform === 'win32' ? `${command}.exe` : command
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.map((folder) => join(folder, file))
}

function isUsable(browser: Browser, path: string): boolean {
  if (!existsSync(path)) return false
  // On Windows, --version opens a window instead of printing.
  if (process.platform === 'win32') return !/Google[\\/]Chrome[\\/]/i.test(path)
  // Existing is not enough: Ubuntu ships launchers that only say to install a snap.
  const { status, stdout } = spawnSync(path, ['--version'], { encoding: 'utf8', timeout: 30_000 })
  return status === 0 && browser.versionPattern.test(stdout)
}

/** The browser's executable, or undefined. Throws if its setting names something unusable. */
export function findBrowser(browser: Browser): string | undefined {
  const chosen = process.env[browser.setting]
  const candidates = chosen
    ? [chosen, ...onPath(chosen)]
    : [...browser.commands.flatMap(onPath), ...browser.usualPaths]
  const found = candidates.find((path) => isUsable(browser, path))
  if (chosen && !found) {
    throw new Error(
      `${browser.setting} is "${chosen}", which is not a working ${browser.name}.\n${browser.advice}`,
    )
  }
  return found
}

/** The browser's executable. Throws, saying how to get it, if there is none. */
export function requireBrowser(browser: Browser): string {
  const found = findBrowser(browser)
  if (found) return found
  throw new Error(
    `The tests need ${browser.name}, and none was found.\n${browser.advice}\n` +
      `If it is already installed, set ${browser.setting} to its executable.`,
  )
}
