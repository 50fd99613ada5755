import { isDomElement, UI_ATTRIBUTE } from '../fiber/dom/dom-links.ts'

const USER_EVENTS =
  /^(?:(?:dbl|aux)?click|contextmenu|key|(?:before)?input|change|submit|reset|focus|blur|mouse|pointer|touch|drag|drop|wheel|scroll|paste|cut|popstate|resize)/
const CONTROLS = 'button, a, input, select, textarea, label, summary, [role], [aria-label]'
const MAX_LABEL = 40

/**
 * The user's event that is being handled, such as `click on button "Save"`. React commits what a click or a
 * key sets before the event ends. What was typed is never read.
 */
export function describeUserEvent(): string | null {
  const event = typeof window === 'undefined' ? undefined : window.event
  if (!(event instanceof Event) || !USER_EVENTS.test(event.type)) return null
  const { target, type } = event
  if (!isDomElement(target)) return type
  if (target.hasAttribute(UI_ATTRIBUTE)) return null
  const control = Element.prototype.closest.call(target, CONTROLS)
  // A role may be that of a whole table or dialog.
  const isSmall = control?.matches('button, a, label, summary, [role=button], [role=tab], [role=menuitem]')
  const element = control && (isSmall || control.childElementCount === 0) ? control : target
  const label =
    element.getAttribute('aria-label') ??
    (isSmall ? element.textContent : (element.getAttribute('name') ?? element.getAttribute('placeholder')))
  const text = label?.slice(0, 400).replace(/\s+/g, ' ').trim().slice(0, MAX_LABEL)
  return `${type} on ${element.localName}${text ? ` ${JSON.stringify(text)}` : ''}`
}
