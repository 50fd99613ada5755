import { CHROMIUM, requireBrowser } from '../../scripts/browsers.ts'

/** The system's Chromium, unable to reach anything but 127.0.0.1. */
export const chromiumLaunchOptions = {
  executablePath: requireBrowser(CHROMIUM),
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ],
}
