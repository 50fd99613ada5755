import { spawn } from 'node:child_process'
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { FIREFOX, requireBrowser } from '../../scripts/browsers.ts'

export type Preferences = Record<string, string | number | boolean>

const PREFERENCES: Preferences = {
  // The system picks the port, and Firefox writes it into the profile.
  'marionette.port': 0,
  'devtools.toolbox.footer.height': 500,
  // A shorter timeout, set later, is only noticed once the timer that began under this one has run.
  'extensions.background.idle.timeout': 8000,
  'browser.startup.page': 0,
  'browser.newtabpage.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'dom.ipc.processPrelaunch.enabled': false,

  // Every frame is drawn by the CPU, and every process takes a while to start.
  'ui.prefersReducedMotion': 1,
  'ui.caretBlinkTime': 0,
  'dom.ipc.keepProcessesAlive.web': 1,
  'dom.ipc.processCount.webIsolated': 1,
  'browser.preonboarding.enabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.newtab.preload': false,
  'devtools.source-map.client-service.enabled': false,

  // No host name resolves, and the services that would ask for one are off.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.region.network.url': '',
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.enabled': false,
}

const START_TIMEOUT = 60_000

export interface FirefoxProcess {
  marionettePort: number
  stop(): Promise<void>
}

async function createProfile(preferences: Preferences): Promise<string> {
  const profile = await mkdtemp(join(tmpdir(), 'fiberscope-firefox-'))
  const lines = Object.entries(preferences).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  )
  await writeFile(join(profile, 'user.js'), lines.join(''))
  return profile
}

/** Starts headless Firefox in a profile that `stop` throws away. */
export async function startFirefox(preferences: Preferences = {}): Promise<FirefoxProcess> {
  const executable = requireBrowser(FIREFOX)
  const profile = await createProfile({ ...PREFERENCES, ...preferences })
  const child = spawn(
    executable,
    ['--headless', '--marionette', '--remote-allow-system-access', '--no-remote', '--profile', profile],
    {
      stdio: ['ignore', 'ignore', 'pipe'],
      env: {
        ...process.env,
        MOZ_CRASHREPORTER_DISABLE: '1',
        MOZ_HEADLESS_WIDTH: '1400',
        MOZ_HEADLESS_HEIGHT: '1100',
        // Release builds otherwise ignore services.settings.server.
        MOZ_REMOTE_SETTINGS_DEVTOOLS: '1',
      },
    },
  )
  let log = ''
  child.stderr.on('data', (chunk) => (log += chunk))
  const exited = new Promise((resolve) => child.once('exit', resolve).once('error', resolve))

  // There is nothing worth saving, and an orderly shutdown takes seconds.
  const kill = () => child.kill('SIGKILL')
  process.once('exit', kill)
  async function stop() {
    process.off('exit', kill)
    kill()
    await exited
    await rm(profile, { recursive: true, force: true, maxRetries: 5 })
  }

  const deadline = Date.now() + START_TIMEOUT
  while (child.exitCode === null && child.signalCode === null && Date.now() < deadline) {
    const port = await readFile(join(profile, 'MarionetteActivePort'), 'utf8').catch(() => '')
    if (port) return { marionettePort: Number(port), stop }
    await sleep(50)
  }
  await stop()
  throw new Error(`Firefox did not start.\n${log}`)
}
