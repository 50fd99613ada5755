import { getDisplayName, traverseFiber } from 'bippy'
import { resq$$ } from 'resq'

const page = globalThis as any
const inspector = page.fiberscope.createInspector()

/** The limit: an explicit stack, and nothing read but the pointers. */
function pointerWalk(): { length: number } {
  let length = 0
  for (let stack = [page.app.rootFiber()], fiber; (fiber = stack.pop()); length++) {
    if (fiber.sibling) stack.push(fiber.sibling)
    if (fiber.child) stack.push(fiber.child)
  }
  return { length }
}

/** The least that finds anything: an explicit stack, and one comparison for each fiber. */
function bareWalk(): unknown[] {
  const found = []
  for (let stack = [page.app.rootFiber()], fiber; (fiber = stack.pop());) {
    if (typeof fiber.type === 'function' && fiber.type.name === 'Badge') found.push(fiber)
    if (fiber.sibling) stack.push(fiber.sibling)
    if (fiber.child) stack.push(fiber.child)
  }
  return found
}

function withBippy(): unknown[] {
  const found: unknown[] = []
  traverseFiber(page.app.rootFiber(), (fiber) => {
    if (getDisplayName(fiber.type) === 'Badge') found.push(fiber)
  })
  return found
}

function withResq(): unknown[] {
  return resq$$('Badge', document.querySelector('#root')) as unknown[]
}

const SEARCHES: Record<string, () => { length: number }> = {
  pointers: pointerWalk,
  bare: bareWalk,
  bippy: withBippy,
  resq: withResq,
  byName: () => inspector.findAll('Badge'),
  byPropAndAncestor: () => inspector.findAll('Row[status=late] Badge'),
  byNumberAndAncestor: () => inspector.findAll('Row[row<625] Badge'),
}

page.searches = {
  /** Right after a commit, so that no cache can answer. */
  time(name: string) {
    page.app.updateLeaf()
    const began = performance.now()
    const { length } = SEARCHES[name]()
    return { milliseconds: performance.now() - began, count: length }
  },
  timeUpdateUnderRule() {
    const update = () =>
      Array.from({ length: 4 }, () => page.app.updateLeaf())
        .slice(1)
        .reduce((a, b) => a + b)
    const without = update()
    inspector.hide('Row[status=late] Badge')
    const ratio = update() / without
    inspector.reset()
    return { ratio }
  },
  timeRule(effect: 'hide' | 'disable') {
    const began = performance.now()
    const rule = inspector[effect]('Badge[marked]')
    const milliseconds = performance.now() - began
    const count = rule.matches.length
    inspector.reset()
    return { milliseconds, count }
  },
}
