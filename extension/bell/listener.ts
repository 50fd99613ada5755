import { announce } from '../content/announce.ts'

// Firefox hides the extension's address from the hook, so there each frame has this content script to ask through.
performance.addEventListener('fiberscope:ring', () => void announce({ type: 'rung' }), { once: true })
