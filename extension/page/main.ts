import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { guarded } from '../../src/fiber/guarded.ts'
import { sharedState } from '../../src/fiber/shared-state.ts'
import { hear, tell, type MessageTo } from '../world-channel.ts'
import { CONSOLE_API, type ConsoleApi } from './console-api.ts'
import { startEngine, type Engine } from './engine.ts'
import { findReact, isRenderedByReact } from './find-react.ts'
import { sleeper } from './sleeper.ts'

// Runs among the page's globals, in a frame that has rules or whose tab is inspected.

let engine: Engine | undefined
let documentId: string | null = null
let revealed: WeakRef<Node> | undefined

const started = (): Engine => (engine ??= startEngine())

function obey(message: MessageTo<'page'>): void {
  switch (message.type) {
    case 'ready':
      sleeper.paintHold?.cancel()
      sleeper.bell?.remove()
      return message.wasInspected ? started().expectPanel() : undefined
    case 'load-rules':
      return (message.text === null ? engine : started())?.loadRules(message.text)
    case 'storage-problem':
      return engine?.setStorageProblem(message.problem)
    case 'find-react':
      documentId = message.documentId
      return tell('content', { type: 'react', build: findReact() })
    case 'attach':
      return started().attach(message.viewerId)
    case 'detach':
      return engine?.detach(message.viewerId)
  }
}

installHook()
const api = sharedState<Partial<ConsoleApi>>(CONSOLE_API, () => ({}))
api.retire?.()
const stopHearing = hear('page', (message) => guarded(() => obey(message)))
Object.assign(api, {
  claim(node) {
    // Revealing selects the element in the browser's inspector, and that echo is no choice of the user's.
    if (revealed?.deref() === node) return null
    revealed = undefined
    return isRenderedByReact(node) ? documentId : null
  },
  select: (viewerId, node) => void engine?.backendOf(viewerId)?.selectElement(node),
  elementOf(viewerId, handle) {
    try {
      const element = engine?.backendOf(viewerId)?.elementOf(handle)
      if (element) revealed = new WeakRef(element)
      return element
    } catch {
      // The node has unmounted.
      return null
    }
  },
  retire() {
    stopHearing()
    engine?.stop()
  },
} satisfies ConsoleApi)
tell('content', { type: 'started' })
