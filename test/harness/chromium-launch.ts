import { CHROMIUM, findBrowser, HEADLESS_SHELL, requireBrowser } from '../../scripts/browsers.ts'

const DISABLED_FEATURES = [
  // Every window would start renderers for its own toolbar, which nearly doubles the cost of a short test.
  'InitialWebUI',
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIReloadButton',
  'SpareRendererForSitePerProcess',
  // This list replaces Playwright's own, so the entries of that one which matter here are repeated.
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
  'Translate',
]

/** The system's Chromium, unable to reach anything but 127.0.0.1. */
export const chromiumLaunchOptions = {
  executablePath: requireBrowser(CHROMIUM),
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    `--disable-features=${DISABLED_FEATURES.join()}`,
    '--disable-sync',
    '--disable-quic',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ],
}

/** A test's page is gone before most optimized code has paid for its making. Not for measuring speed. */
export const SHORT_LIVED_PAGES = `--js-flags=${[
  '--max-opt=2',
  '--no-maglev-inlining',
  '--invocation-count-for-maglev=2000',
  '--single-threaded',
  '--min-semi-space-size=32',
  '--no-flush-bytecode',
].join(' ')}`

/** For the tests that load no extension. */
export const pageLaunchOptions = {
  args: [...chromiumLaunchOptions.args, SHORT_LIVED_PAGES],
  executablePath: findBrowser(HEADLESS_SHELL) ?? chromiumLaunchOptions.executablePath,
}
