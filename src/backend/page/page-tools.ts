import { domOf, firstHostsOf } from '../../fiber/dom/host-nodes.ts'
import type { Item } from '../../fiber/item.ts'
import { outlinedMismatches } from '../problems/mismatch-details.ts'
import { itemsOf } from '../rules/subjects.ts'
import type { Handlers } from '../serve.ts'
import type { Workspace } from '../workspace.ts'
import { Flasher } from './flasher.ts'
import { nodeOfElement } from './node-of-element.ts'
import { Outliner } from './outliner.ts'
import { Picker } from './picker.ts'
import { DrawingLayers } from './drawing-layer.ts'

/** An open panel's tools on the page: outlines, render flashes and the picker. */
export interface PageTools {
  readonly handlers: Handlers<'outline' | 'scrollPageTo' | 'setPicking' | 'setFlashing'>
  readonly isPicking: boolean
  readonly isFlashing: boolean
  afterCommit(rendered: readonly Item[]): void
  dispose(): void
}

/** An item's first element, or the one that holds its text. */
export function firstElementOf(item: Item): Element | null {
  const [host] = firstHostsOf(item, 1)
  const node = host ? domOf(host) : null
  return node?.nodeType === 1 ? (node as Element) : (node?.parentElement ?? null)
}

export function createPageTools(
  workspace: Workspace,
  onChange: (picked: Element | null, hasModifier?: boolean) => void,
): PageTools {
  const layers = new DrawingLayers()
  const outliner = new Outliner(layers)
  const flasher = new Flasher(layers)
  const picker = new Picker(layers, {
    point(element) {
      const pointed = element && new WeakRef(element)
      outliner.show(
        pointed && (() => [nodeOfElement(pointed.deref() ?? null, workspace.view.spec) ?? []].flat()),
      )
    },
    finish(element, hasModifier) {
      outliner.show(null)
      onChange(element, hasModifier)
    },
  })

  return {
    handlers: {
      outline({ subject }) {
        if (picker.isOn) return
        outliner.show(
          !subject
            ? outlinedMismatches(workspace.view.search.target?.text)
            : () => {
                try {
                  return itemsOf(workspace, subject)
                } catch {
                  // The node under the mouse has unmounted.
                  return []
                }
              },
        )
      },
      scrollPageTo: ({ handle }) =>
        firstElementOf(workspace.handles.locate(handle).item)?.scrollIntoView({
          block: 'center',
          inline: 'nearest',
        }),
      setPicking({ isOn }) {
        outliner.show(null)
        picker.set(isOn)
        onChange(null)
      },
      setFlashing({ isOn }) {
        flasher.isOn = isOn
        onChange(null)
      },
    },
    get isPicking() {
      return picker.isOn
    },
    get isFlashing() {
      return flasher.isOn
    },
    afterCommit(rendered) {
      outliner.refresh()
      flasher.add(rendered)
    },
    dispose() {
      picker.set(false)
      outliner.show(null)
      flasher.isOn = false
      layers.remove()
    },
  }
}
