import packageJson from '../package.json' with { type: 'json' }

export const BROWSERS = ['chrome', 'firefox'] as const

export type BrowserName = (typeof BROWSERS)[number]

const ICONS = Object.fromEntries([16, 32, 48, 128].map((size) => [size, `icons/${size}.png`]))

const EVERY_FRAME = {
  matches: ['<all_urls>'],
  all_frames: true,
  // Also srcdoc, blob: and about:blank frames, where playgrounds put their previews.
  match_origin_as_fallback: true,
  run_at: 'document_start',
}

const HOOK = { ...EVERY_FRAME, js: ['hook.js'], world: 'MAIN' }

const BROWSER_FIELDS: Record<BrowserName, object> = {
  chrome: {
    minimum_chrome_version: '123',
    // A content script would add 170 kB of heap to every frame, however short it was.
    content_scripts: [HOOK],
    web_accessible_resources: [{ resources: ['request.html'], matches: ['<all_urls>'] }],
  },
  firefox: {
    content_scripts: [HOOK, { ...EVERY_FRAME, js: ['request-listener.js'] }],
    browser_specific_settings: {
      gecko: {
        // Firefox files the saved rules under this id, so it must never change.
        id: '{5b0f6f0e-7c53-4d0a-9a55-3f1be7c2a9d4}',
        strict_min_version: '140.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  },
}

/** Chromium keeps running its cached service worker, even after a restart, until both its name and the version change. */
export function backgroundScriptOf(buildNumber: number): string {
  return `background-${buildNumber}.js`
}

/** docs/extension.md gives the reason for each permission. */
export function manifestFor(browser: BrowserName, buildNumber: number): object {
  const script = backgroundScriptOf(buildNumber)
  return {
    manifest_version: 3,
    name: 'Fiberscope',
    version: `${packageJson.version}.${buildNumber}`,
    version_name: browser === 'chrome' ? packageJson.version : undefined,
    description: packageJson.description,
    icons: ICONS,
    permissions: ['storage', 'scripting'],
    host_permissions: ['<all_urls>'],
    background: browser === 'chrome' ? { service_worker: script } : { scripts: [script] },
    devtools_page: 'devtools.html',
    action: { default_title: 'Fiberscope', default_icon: ICONS, default_popup: 'popup.html' },
    ...BROWSER_FIELDS[browser],
  }
}
