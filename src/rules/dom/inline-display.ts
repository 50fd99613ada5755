// It computes to `none`, but unlike `none` it can be distinguished from a value that the app wrote.
const canUseVariable = typeof CSS !== 'undefined' && typeof Element.prototype.animate === 'function'
const OUR_NONE = canUseVariable ? 'var(--fiberscope-hidden, none)' : 'none'

/** The last resort against an app's `!important`: hides inline, and returns the function that undoes it. */
export function forceDisplayNone(element: HTMLElement): () => void {
  const style = styleOf(element)
  const value = style.getPropertyValue('display')
  const priority = style.getPropertyPriority('display')
  const before = element.getAttribute('style')
  const cameFromMarkup = before !== style.cssText
  style.setProperty('display', OUR_NONE, 'important')
  const after = element.getAttribute('style')

  return () => {
    if (!isForced(element)) return
    const isUntouched = element.getAttribute('style') === after
    style.setProperty('display', value, priority)
    if (!isUntouched || element.getAttribute('style') === before) return
    if (before === null) element.removeAttribute('style')
    // A strict CSP allows cssText and forbids the attribute, but only the attribute keeps the spelling.
    else if (cameFromMarkup) element.setAttribute('style', before)
    else style.cssText = before
  }
}

/** False once the app has written its own `display` over ours. */
export function isForced(element: HTMLElement): boolean {
  const style = styleOf(element)
  return (
    style.getPropertyValue('display') === OUR_NONE && style.getPropertyPriority('display') === 'important'
  )
}

/** On a form, `style` may be a control of that name. */
export function styleOf(element: HTMLElement): CSSStyleDeclaration {
  return Reflect.get(Object.getPrototypeOf(element) as object, 'style', element) as CSSStyleDeclaration
}
