import { startTransition, useEffect, type ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { createInspector } from '../../src/index.ts'
import { FIGHTS, type Fight } from '../rules/fights.tsx'
import { eachFrame, painted } from '../rules/frames.ts'
import { markupOf } from '../rules/markup.ts'

function Committed({ onCommit, children }: { onCommit(): void; children: ReactNode }) {
  useEffect(onCommit)
  return children
}

function createStage(fight: Fight, inShadow: boolean) {
  const host = document.body.appendChild(document.createElement('div'))
  const tree = inShadow ? host.attachShadow({ mode: 'open' }) : document
  const box = (inShadow ? tree : host).appendChild(document.createElement('div'))
  const container = box.appendChild(document.createElement('div'))
  const layer = box.appendChild(document.createElement('div'))
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(fight.css ?? '')
  tree.adoptedStyleSheets.push(sheet)
  const root = createRoot(container)
  let load: () => void
  const data = new Promise<void>((resolve) => (load = resolve))

  return {
    box,
    container,
    tree,
    /** Renders through React's scheduler, as an app does, and settles once that is committed. */
    play: (step: number, isLast: boolean) =>
      new Promise<void>((resolve) => {
        if (isLast) load()
        const render = () =>
          root.render(<Committed onCommit={resolve}>{fight.render({ step, layer, data })}</Committed>)
        if (fight.isTransition) startTransition(render)
        else render()
      }),
    close() {
      root.unmount()
      host.remove()
      tree.adoptedStyleSheets = tree.adoptedStyleSheets.filter((each) => each !== sheet)
    },
  }
}

const IS_UNCOVERED = {
  hide: (box: HTMLElement, word: string) => box.innerText.includes(word),
  disable: (box: HTMLElement, word: string) =>
    [...box.querySelectorAll<HTMLElement>('button,div:not(:has(*),:scope>*)')].some(
      (each) =>
        each.textContent.includes(word) &&
        each.checkVisibility() &&
        (each.isContentEditable || !each.matches(':disabled,[aria-disabled=true]')),
    ),
}

/** Plays a fight under a rule, beside a twin that has none. Returns what went wrong. */
async function play(fight: Fight, effect: 'hide' | 'disable', inShadow: boolean): Promise<string[]> {
  const faults = new Set<string>()
  const [ruled, twin] = [createStage(fight, inShadow), createStage(fight, inShadow)]
  const sheetCount = ruled.tree.adoptedStyleSheets.length
  const app = createInspector({ root: ruled.container })
  app[effect](fight.query ?? 'Target')

  const isUncovered = IS_UNCOVERED[effect]
  let step = 0
  let twinShowed = false
  const stop = eachFrame(() => {
    twinShowed ||= isUncovered(twin.box, 'SECRET')
    if (isUncovered(ruled.box, 'SECRET')) faults.add(`a frame of step ${step} was uncovered`)
    if (ruled.box.textContent.includes('OPEN') && !isUncovered(ruled.box, 'OPEN'))
      faults.add(`a frame of step ${step} covered too much`)
  })
  for (const steps = fight.steps ?? 3; step < steps; step++) {
    await Promise.all([ruled, twin].map((stage) => stage.play(step, step === steps - 1)))
    await painted()
  }
  // React may hold a Suspense's content back a little.
  while ([ruled, twin].some(({ box }) => box.textContent.includes('loading'))) await painted()
  stop()

  app.reset()
  const [left, wanted] = [markupOf(ruled.box), markupOf(twin.box)]
  if (left !== wanted) faults.add(`reset left ${left} for ${wanted}`)
  if (ruled.tree.adoptedStyleSheets.length !== sheetCount) faults.add('reset left a style sheet')
  if (!twinShowed) faults.add('the twin showed nothing, so the fight proves nothing')
  ruled.close()
  twin.close()
  return [...faults]
}

async function playAll(inShadow: boolean): Promise<Record<string, string[]>> {
  const results: Record<string, string[]> = {}
  for (const [name, fight] of Object.entries(FIGHTS)) {
    for (const effect of ['hide', 'disable'] as const) {
      const faults = await play(fight, effect, inShadow)
      if (faults.length > 0) results[`${effect}, and the app ${name}`] = faults
    }
  }
  return results
}

Object.assign(window, { playAll })
