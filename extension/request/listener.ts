import { notify } from '../content/notify.ts'

// Firefox hides the extension's URL from the hook, so there this content script forwards the hook's request.
performance.addEventListener(
  'fiberscope:request-injection',
  () => void notify({ type: 'injection-requested' }),
  { once: true },
)
