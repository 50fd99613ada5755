import { isDomElement, UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'

const USER_EVENTS =
  /^(?:(?:dbl|aux)?click|contextmenu|key|(?:before)?input|change|submit|reset|focus|blur|mouse|pointer|touch|drag|drop|wheel|scroll|paste|cut|popstate|resize)/
const CONTROLS = 'button, a, input, select, textarea, label, summary, [role], [aria-label]'
const MAX_LABEL = 40

/**
 * The user's event that is being handled, such as `click on button "Save"`. React commits what a click or a
 * key sets before the event ends.
 */
export function describeUserEvent(): string | null {
  const event = typeof window === 'undefined' ? undefined : window.event
  if (!(event instanceof Event) || !USER_EVENTS.test(event.type)) return null
  const { target, type } = event
  if (!isDomElement(target)) return type
  if (target.hasAttribute(UI_ATTRIBUTE)) return null
  const control = Element.prototype.closest.call(target, CONTROLS)
  // A role may be that of a whole table or dialog.
  const isSmall =
    control?.matches('button, a, label, summary, [role=button], [role=tab], [role=menuitem]') === true
  const element = control && (isSmall || control.childElementCount === 0) ? control : target
  const text = labelOf(element, isSmall)?.slice(0, 400).replace(/\s+/g, ' ').trim().slice(0, MAX_LABEL)
  const action = type === 'input' && 'inputType' in event ? 'typing in' : `${type} on`
  return `${action} ${element.localName}${text ? ` ${JSON.stringify(text)}` : ''}`
}

function labelOf(element: Element, showsText: boolean): string | null {
  return (
    element.getAttribute('aria-label') ??
    (showsText ? element : (element as HTMLInputElement).labels?.[0])?.textContent ??
    element.getAttribute('placeholder') ??
    element.getAttribute('name')
  )
}
