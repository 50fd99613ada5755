import { scan } from 'react-scan'

let seen = 0
// As it comes, it outlines renders and collects no causes. Its toolbar would add to that.
scan({ enabled: true, showToolbar: false, onRender: () => seen++ })
Object.assign(globalThis, { scannedRenders: () => seen })
