import { notify } from '../content/notify.ts'

// Chromium: a page that has rules but only the hook loads this in a hidden iframe, to request the other scripts.
void notify({ type: 'injection-requested' })
