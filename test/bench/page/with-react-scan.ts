import { scan } from 'react-scan'

// It stops working if its handler on the hook is wrapped, so it times itself.
const page = Object.assign(globalThis, { scannedRenders: 0, inHook: 0, timesItself: true })
let began = 0

// As it comes, it outlines renders and collects no causes. Its toolbar would add to that.
scan({
  enabled: true,
  showToolbar: false,
  onRender: () => page.scannedRenders++,
  onCommitStart: () => (began = performance.now()),
  onCommitFinish: () => (page.inHook += performance.now() - began),
})
