import { publish } from './tool.ts'

const { mountOverlay } = (globalThis as any).fiberscope
const find = (selector: string): any =>
  document.querySelector('[data-fiberscope-ui=overlay]')!.shadowRoot!.querySelector(selector)

// Both ends of the bridge parse each message once, so this counts all that crosses it.
let traffic = 0
const { parse } = JSON
JSON.parse = (text, reviver) => {
  if (typeof text === 'string' && text.startsWith('{"protocol"')) traffic += text.length
  return parse(text, reviver)
}

localStorage.setItem('fiberscope.overlay', '{"side":"bottom","height":600}')
mountOverlay()
publish({
  open: () => mountOverlay({ open: true }),
  hasRows: () => find('[role=treeitem]') !== null,
  traffic: () => traffic,
  searchBox: () => find('input'),
  found: () => Number(find('.match-count').textContent.replace(/^.* of |\D/g, '')),
  hasCounted: () => !find('.match-count').textContent.includes('+'),
})
