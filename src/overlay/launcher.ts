import { plural } from '../core/plural.ts'
import { letterOf } from '../panel/letter-of.ts'

const SVG = 'http://www.w3.org/2000/svg'
/** A lens over a small tree. */
const LOGO = 'M17.5 10.5a7 7 0 1 1-14 0 7 7 0 0 1 14 0M15.5 15.5 21 21M10.5 7v3.2m0 0-2.8 2.8m2.8-2.8 2.8 2.8'

export interface Launcher {
  element: HTMLButtonElement
  setRulesInForce(count: number): void
}

export function isToggleShortcut(event: KeyboardEvent): boolean {
  const { altKey, shiftKey, ctrlKey, metaKey } = event
  return altKey && shiftKey && !ctrlKey && !metaKey && letterOf(event) === 'f'
}

/** The small button that opens the panel. */
export function createLauncher(onClick: () => void): Launcher {
  const element = Object.assign(document.createElement('button'), { type: 'button', className: 'launcher' })
  element.setAttribute('aria-label', 'Fiberscope')
  element.addEventListener('click', onClick)
  const logo = element.appendChild(document.createElementNS(SVG, 'svg'))
  logo.setAttribute('viewBox', '0 0 24 24')
  logo.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', LOGO)
  const badge = element.appendChild(document.createElement('span'))

  return {
    element,
    setRulesInForce(count) {
      badge.textContent = count > 0 ? `${count}` : ''
      element.title = `Fiberscope (Alt+Shift+F)${count > 0 ? `: ${plural(count, 'rule')} in force` : ''}`
    },
  }
}
