import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import react from '@vitejs/plugin-react'
import { createServer } from 'vite'
import fiberscope from '../src/integrations/vite/index.ts'
import { CHROMIUM, FIREFOX, requireBrowser } from './browsers.ts'
import { projectRoot } from './bundle.ts'

// Opens a browser on the demo, with the extension and a throwaway profile.
// Arguments: `firefox` for Firefox, then any for the browser itself.

type Command = [executable: string, ...parameters: string[]]

function chromiumCommand(url: string, profile: string, flags: string[]): Command {
  return [
    requireBrowser(CHROMIUM),
    `--user-data-dir=${profile}`,
    `--load-extension=${join(projectRoot, 'dist/chrome')}`,
    '--auto-open-devtools-for-tabs',
    '--no-first-run',
    '--no-default-browser-check',
    ...flags,
    url,
  ]
}

/** Firefox has no flag that loads an unsigned add-on, so web-ext does it, in a profile of its own making. */
function firefoxCommand(url: string, flags: string[]): Command {
  return [
    process.execPath,
    join(projectRoot, 'node_modules/web-ext/bin/web-ext.js'),
    'run',
    `--source-dir=${join(projectRoot, 'dist/firefox')}`,
    `--firefox=${requireBrowser(FIREFOX)}`,
    `--start-url=${url}`,
    '--no-reload',
    '--no-config-discovery',
    ...flags.map((flag) => `--arg=${flag}`),
  ]
}

const parameters = process.argv.slice(2)
const isFirefox = parameters[0] === 'firefox'
const server = await createServer({
  configFile: false,
  root: join(projectRoot, 'demo'),
  cacheDir: join(projectRoot, '.cache/extension-demo'),
  // The overlay starts closed. The demo's example queries open it.
  plugins: [react(), fiberscope()],
  server: { host: '127.0.0.1', port: 0 },
})
await server.listen()
const url = server.resolvedUrls!.local[0]!
const profile = await mkdtemp(join(tmpdir(), 'fiberscope-profile-'))

try {
  const [executable, ...rest] = isFirefox
    ? firefoxCommand(url, parameters.slice(1))
    : chromiumCommand(url, profile, parameters)
  console.log(`The demo is at ${url}. In DevTools (F12), choose the Fiberscope tab.`)
  // Otherwise web-ext asks the registry for its latest version.
  const browser = spawn(executable, rest, {
    stdio: 'inherit',
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => browser.kill(signal))
  const [code] = (await once(browser, 'exit')) as [number | null]
  process.exitCode = code ?? 0
} finally {
  await rm(profile, { recursive: true, force: true, maxRetries: 5 })
  await server.close()
}
