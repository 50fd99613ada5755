import { publish } from './tool.ts'

const { mountOverlay } = (globalThis as any).fiberscope
const find = (selector: string): any =>
  document.querySelector('[data-fiberscope-ui=overlay]')!.shadowRoot!.querySelector(selector)

localStorage.setItem('fiberscope.overlay', '{"side":"bottom","height":600}')
mountOverlay()
publish({
  open: () => mountOverlay({ open: true }),
  hasRows: () => find('[role=treeitem]') !== null,
  traffic: () => (globalThis as any).traffic,
  searchBox: () => find('input'),
  found: () => Number(find('.match-count').textContent.replace(/^.* of |\D/g, '')),
  hasCounted: () => !find('.match-count').textContent.includes('+'),
})
