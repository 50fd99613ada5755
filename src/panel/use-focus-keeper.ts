import { useEffect } from 'react'

/** Where the focus may land unasked: Enter or Space changes nothing in the app there. */
const SAFE_TARGETS = '[role=tree], input[type=search], [tabindex="0"]:not(button, [role=separator])'

/**
 * When the focused control is removed or disabled, the browser gives the focus to the body, and the next keys would
 * go to the app. This moves it to the nearest list or search box instead.
 */
export function useFocusKeeper(panel: HTMLElement): void {
  useEffect(() => {
    /** The focused element, then its ancestors. */
    let path: Element[] = []
    const hasLostFocus = (): boolean =>
      path.length > 0 &&
      (!path[0]!.isConnected ||
        !path[0]!.matches(`:is(input, select, button, a, summary, [tabindex]):not(:disabled)`) ||
        path[0]!.checkVisibility?.() === false)

    function restore(): void {
      if (!hasLostFocus()) return
      const [lost, ...ancestors] = path
      path = []
      const focused =
        (panel.getRootNode() as Document | ShadowRoot).activeElement ?? panel.ownerDocument.activeElement
      if (focused && focused !== lost && focused !== panel.ownerDocument.body) return
      for (const ancestor of ancestors.filter((each) => each.isConnected)) {
        const targets = [...ancestor.querySelectorAll<HTMLElement>(SAFE_TARGETS)]
        const target = targets.find((each) => each.checkVisibility?.() !== false)
        if (target) return target.focus({ preventScroll: true })
      }
    }

    const stop = new AbortController()
    const { signal } = stop
    panel.addEventListener(
      'focusin',
      (event) => {
        const all = event.composedPath() as Element[]
        path = all.slice(0, all.indexOf(panel) + 1)
      },
      { signal },
    )
    // The event may come just before the element is removed.
    panel.addEventListener(
      'focusout',
      ({ target }) => queueMicrotask(() => (hasLostFocus() ? restore() : path[0] === target && (path = []))),
      { signal },
    )
    const observer = new MutationObserver(() => {
      if (path[0] && (!path[0].isConnected || path[0].matches(':disabled'))) restore()
    })
    observer.observe(panel, { childList: true, subtree: true, attributeFilter: ['disabled'] })
    return () => {
      stop.abort()
      observer.disconnect()
    }
  }, [panel])
}
