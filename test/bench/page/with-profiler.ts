import * as frontend from 'react-devtools-inline/frontend'

/** The profiler of React DevTools with "Record why each component rendered" on, and its store but no UI. */
async function startProfiler() {
  const [left, right] = [new Set<any>(), new Set<any>()]
  const wall = (own: Set<any>, other: Set<any>) => ({
    listen: (listener: any) => (own.add(listener), () => own.delete(listener)),
    send: (event: string, payload: unknown) =>
      queueMicrotask(() => other.forEach((listener) => listener({ event, payload }))),
  })
  const bridge = frontend.createBridge(window, wall(left, right))
  const store: any = frontend.createStore(bridge)
  frontend.initialize(window, { bridge, store })
  const backend = (globalThis as any).devtoolsBackend
  backend.activate(window, { bridge: backend.createBridge(window, wall(right, left)) })
  const until = async (isDone: () => boolean) => {
    while (!isDone()) await new Promise((done) => setTimeout(done, 50))
  }
  await until(() => store.numElements > 0)
  store.recordChangeDescriptions = true
  store.profilerStore.startProfiling()

  return async function countReasons() {
    store.profilerStore.stopProfiling()
    await until(() => store.profilerStore.profilingData)
    const [{ commitData }] = store.profilerStore.profilingData.dataForRoots.values()
    return commitData.reduce((sum: number, { changeDescriptions }: any) => sum + changeDescriptions.size, 0)
  }
}

Object.assign(globalThis, { startProfiler })
