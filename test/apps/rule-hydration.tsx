import { Suspense, use, useLayoutEffect, useState, type ReactNode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToReadableStream } from 'react-dom/server'
import { createInspector } from '../../src/index.ts'
import { eachFrame, painted } from '../rules/frames.ts'
import { markupOf } from '../rules/markup.ts'

const mounted = new Set<string>()

function Target({ name, children }: { name: string; children?: ReactNode }) {
  const [, setIsMounted] = useState(false)
  // The second commit leaves `root.current` as it was, and neither changes the DOM.
  useLayoutEffect(() => {
    mounted.add(name)
    // oxlint-disable-next-line react/set-state-in-effect
    setIsMounted(true)
  }, [name])
  return (
    <>
      <button name={name}>{name}</button>
      {children}
    </>
  )
}

function Waits({ on, children }: { on: Promise<void>; children: ReactNode }) {
  use(on)
  return children
}

function App({ data }: { data: Promise<void> }) {
  return (
    <main>
      <Target name="shell">
        <Suspense fallback={<i>loading</i>}>
          <Waits on={data}>
            <button name="streamed">streamed</button>
          </Waits>
        </Suspense>
      </Target>
      <Suspense>
        <Waits on={data}>
          <Target name="late" />
        </Waits>
      </Suspense>
    </main>
  )
}

function deferred(): [Promise<void>, () => void] {
  let settle: () => void
  return [new Promise((resolve) => (settle = resolve)), () => settle()]
}

async function until(isDone: () => unknown): Promise<void> {
  do await painted()
  while (!isDone())
}

/** Streams the app's HTML, hydrates the shell, and only later the boundaries. */
async function hydrate(effect: 'hide' | 'disable' | null) {
  const container = document.querySelector('#root')!
  const button = (name: string) => container.querySelector<HTMLButtonElement>(`[name=${name}]`)
  const faults = new Set<string>()
  const app = createInspector()
  if (effect) app[effect]('Target')

  // Once the page has loaded, React gives up on a boundary that is still to be streamed.
  Object.defineProperty(document, 'readyState', { value: 'loading' })
  const [serverData, loadOnServer] = deferred()
  const [clientData, loadOnClient] = deferred()
  const stream = (await renderToReadableStream(<App data={serverData} />)).pipeThrough(
    new TextDecoderStream(),
  )
  const reader = stream.getReader()
  container.innerHTML = (await reader.read()).value!
  await painted()

  eachFrame(() => {
    const names = [...mounted]
    // Server HTML inside a mounted match can be hidden, but not marked as disabled, before it is hydrated.
    if (mounted.has('shell') && effect !== 'disable') names.push('streamed')
    for (const name of names) {
      const isCovered = effect === 'disable' ? button(name)?.disabled : !button(name)?.checkVisibility()
      if (!isCovered) faults.add(name)
    }
  })
  hydrateRoot(container, <App data={clientData} />, { onRecoverableError: (error) => console.error(error) })
  await until(() => mounted.has('shell'))

  loadOnServer()
  let rest = ''
  for (let chunk; !(chunk = await reader.read()).done;) rest += chunk.value
  document.body.append(document.createRange().createContextualFragment(rest))
  await until(() => button('streamed') && button('late'))

  loadOnClient()
  await until(() => mounted.has('late'))
  await until(() => app.find('[name=streamed]'))
  const isStreamedDisabled = button('streamed')!.disabled
  const uncovered = [...faults].sort()
  app.reset()
  const isShown = button('streamed')!.checkVisibility()
  return { uncovered, isStreamedDisabled, isShown, markup: markupOf(container) }
}

Object.assign(window, { hydrate })
