// React DevTools' real backend with no frontend. `heardByDevTools` collects what it would tell one.
import { activate, createBridge, initialize } from 'react-devtools-inline/backend'

const heard: string[] = []
const listeners = new Set<(message: unknown) => void>()

initialize(window)

function connect() {
  const wall = {
    listen(listener: (message: unknown) => void) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    send(event: string, payload: number[]) {
      // A frontend answers this, and the backend then starts.
      if (event === 'getSavedPreferences')
        listeners.forEach((listener) =>
          listener({ event: 'savedPreferences', payload: { componentFilters: [] } }),
        )
      // Names travel as code points, in a table at the start of the message.
      if (event === 'operations') heard.push(String.fromCodePoint(...payload.slice(3, 3 + payload[2]!)))
    },
  }
  activate(window, { bridge: createBridge(window, wall) })
}

Object.assign(window, { heardByDevTools: heard, connectDevTools: connect })
