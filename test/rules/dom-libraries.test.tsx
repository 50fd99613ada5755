import { render } from '@testing-library/react'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { createInspector } from '../../src/index.ts'
import { markupOf } from './markup.ts'

const Target = ({ children }: any) => children

function inspect(element: React.ReactNode) {
  const rendered = render(element)
  const app = createInspector({ root: rendered.container })
  onTestFinished(() => app.dispose())
  return { ...rendered, app }
}

test('hidden text keeps its place through normalize(), whatever is around it', async () => {
  const parts = fc.array(fc.constantFrom('text', 'hidden', 'element'), { minLength: 1, maxLength: 7 })
  await fc.assert(
    fc.asyncProperty(parts, fc.boolean(), async (kinds, endsAtOnce) => {
      const children = kinds.map((kind, key) => {
        if (kind === 'text') return `t${key}`
        return kind === 'hidden' ? <Target key={key}>{`h${key}`}</Target> : <b key={key}>e{key}</b>
      })
      const { container, app, unmount } = inspect(<p>{children}</p>)
      const before = container.innerHTML
      app.hide('Target')
      container.normalize()
      if (!endsAtOnce) await Promise.resolve()
      expect(container.innerHTML).toBe(before.replaceAll(/h\d/g, ''))
      app.dispose()
      expect(container.innerHTML).toBe(before)
      unmount()
    }),
    { seed: 12, numRuns: 60 },
  )
})

test('React can update and unmount hidden text after normalize(), and what it unmounts stays away', async () => {
  const price = (text?: string) => (
    <p>
      {text && <Target>{text}</Target>}
      <br />
    </p>
  )
  const { container, app, rerender } = inspect(price('5 euros'))
  app.hide('Target')
  container.normalize()
  await Promise.resolve()
  rerender(price('9 euros'))
  app.reset()
  expect(container.textContent).toBe('9 euros')

  app.hide('Target')
  container.normalize()
  await Promise.resolve()
  rerender(price())
  await Promise.resolve()
  app.reset()
  expect(container.querySelector('p')!.childNodes).toHaveLength(1)
})

test('text that the app normalizes at every change is left to it, and not fought over', async () => {
  const { container, app } = inspect(
    <p>
      for <Target>5 euros</Target> a cup
    </p>,
  )
  let rounds = 0
  const highlighter = new MutationObserver(() => {
    if (++rounds < 500) container.normalize()
    highlighter.takeRecords()
  })
  highlighter.observe(container, { subtree: true, childList: true, characterData: true })
  app.hide('Target')
  await new Promise((resolve) => setTimeout(resolve))
  highlighter.disconnect()

  expect(rounds).toBeLessThan(500)
  app.reset()
  expect(container.textContent).toBe('for 5 euros a cup')
})

const CONTROLS = (
  <li>
    <Target>
      <button type="button">Add</button>
      <div>
        <input disabled />
        <input aria-hidden />
        <a href="#more" aria-disabled={false}>
          <button type="button">More</button>
        </a>
        <div contentEditable="plaintext-only" />
        <img alt="" draggable />
        <iframe title="Frame" sandbox="" />
      </div>
    </Target>
  </li>
)

test.each([
  ['disable', 'beside it', 'ul'],
  ['disable', 'inside it', 'div'],
  ['hide', 'beside it', 'ul'],
] as const)('after %s, a clone that was put %s is as the app wrote it', async (effect, _, place) => {
  const { container, app } = inspect(<ul>{CONTROLS}</ul>)
  const item = container.querySelector('li')!
  const written = markupOf(item)
  app[effect]('Target')
  expect(markupOf(item)).not.toBe(written)

  const clone = item.cloneNode(true)
  const parsed = Object.assign(document.createElement('li'), { innerHTML: item.innerHTML })
  container.querySelector(place)!.append(clone, parsed)
  await Promise.resolve()
  const isCovered = effect === 'hide' || place === 'div'
  expect(markupOf(clone) !== written).toBe(isCovered)

  app.reset()
  expect([markupOf(clone), markupOf(parsed)]).toEqual([written, written])
})

test("toggleAttribute under a rule goes by the app's value, and is the platform's own afterwards", () => {
  const force = fc.constantFrom(true, false, undefined)
  fc.assert(
    fc.property(fc.boolean(), fc.array(force, { maxLength: 4 }), (isDisabled, forces) => {
      const { container, app, unmount } = inspect(<input disabled={isDisabled} />)
      const input = container.querySelector('input')!
      const twin = input.cloneNode() as Element
      app.disable('input')
      for (const each of forces) {
        for (const name of ['disabled', 'required']) {
          const expected = each === undefined ? twin.toggleAttribute(name) : twin.toggleAttribute(name, each)
          expect(input.toggleAttribute(name, each)).toBe(expected)
        }
      }
      app.dispose()
      expect(input.isEqualNode(twin)).toBe(true)
      expect(Object.hasOwn(input, 'toggleAttribute')).toBe(false)
      unmount()
    }),
    { seed: 12, numRuns: 40 },
  )
})
