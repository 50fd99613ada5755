// @vitest-environment node
import { expect, test, vi } from 'vitest'
import { RuleBook } from '../../src/rules/rule-book.ts'
import { queryTarget } from '../../src/rules/targets.ts'

test('appending a rule again moves it last, and does not pile up', () => {
  const book = new RuleBook()
  const [first, other, again] = (['hide', 'show', 'hide'] as const).map((effect) =>
    book.create(effect, queryTarget('Card')),
  )
  book.append([first!, other!])
  book.append([again!])
  expect(book.rules).toEqual([other, again])
})

test('an edit keeps the id and the place, and is one step', () => {
  const book = new RuleBook()
  const rules = ['A', 'B'].map((query) => book.create('hide', queryTarget(query)))
  book.replace(rules)
  book.update(rules[0]!.id, { paused: true })
  expect(book.rules).toEqual([{ ...rules[0], paused: true }, rules[1]])
  book.undo()
  expect(book.rules).toEqual(rules)
  expect([book.canUndo, book.canRedo]).toEqual([true, true])
})

test('a change that changes nothing is no step, and tells no listener', () => {
  const book = new RuleBook()
  const listener = vi.fn()
  book.onChange(listener)
  book.remove(7)
  book.update(7, { paused: true })
  book.replace([])
  expect([book.canUndo, listener.mock.calls]).toEqual([false, []])
})

test('the history holds the last 200 steps', () => {
  const book = new RuleBook()
  for (let count = 0; count < 205; count++) book.append([book.create('hide', queryTarget(`A${count}`))])
  while (book.undo());
  expect(book.rules).toHaveLength(5)
})
