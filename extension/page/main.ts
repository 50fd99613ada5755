import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { guarded } from '../../src/fiber/guarded.ts'
import { sharedState } from '../../src/fiber/shared-state.ts'
import { onWorldMessage, postToWorld, type MessageTo } from '../world-channel.ts'
import { CONSOLE_API, type ConsoleApi } from './console-api.ts'
import { startEngine, type Engine } from './engine.ts'
import { findReact, isRenderedByReact } from './find-react.ts'
import { frameState } from './frame-state.ts'

// Runs among the page's globals, in a frame that has rules or whose tab is inspected.

let engine: Engine | undefined
let documentId: string | null = null
let revealed: WeakRef<Node> | undefined

const ensureEngine = (): Engine => (engine ??= startEngine())

function handle(message: MessageTo<'page'>): void {
  switch (message.type) {
    case 'ready':
      frameState.hidingAnimation?.cancel()
      frameState.requestFrame?.remove()
      return message.wasInspected ? ensureEngine().expectPanel() : undefined
    case 'load-rules':
      return (message.text === null ? engine : ensureEngine())?.loadRules(message.text)
    case 'storage-problem':
      return engine?.setStorageProblem(message.problem)
    case 'find-react':
      documentId = message.documentId
      return postToWorld('content', { type: 'react', build: findReact() })
    case 'attach':
      return ensureEngine().attach(message.viewerId)
    case 'detach':
      return engine?.detach(message.viewerId)
  }
}

installHook()
const api = sharedState<Partial<ConsoleApi>>(CONSOLE_API, () => ({}))
api.dispose?.()
const unsubscribe = onWorldMessage('page', (message) => guarded(() => handle(message)))
Object.assign(api, {
  documentIdOf(node) {
    // Revealing selects the element in the browser's inspector, which is not a selection by the user.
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
  dispose() {
    unsubscribe()
    engine?.stop()
  },
} satisfies ConsoleApi)
postToWorld('content', { type: 'started' })
