import { render, screen } from '@testing-library/react'
import { afterEach, expect, test, vi } from 'vitest'
import { persistRules, tabStore } from '../../src/inspector/rule-store.ts'
import { createSession } from '../../src/inspector/session.ts'
import { queryTarget } from '../../src/rules/targets.ts'

const unloads: (() => void)[] = []
const unload = () => unloads.splice(0).forEach((each) => each())

function load() {
  const session = createSession()
  const persistence = persistRules(session, tabStore('rules'))
  unloads.push(() => (persistence.stop(), session.book.restart([])))
  const hide = (query: string) => session.book.append([session.book.create('hide', queryTarget(query))])
  return { ...session, persistence, hide }
}

const refuse = (method: 'getItem' | 'setItem', message: string) =>
  vi.spyOn(Storage.prototype, method).mockImplementation(() => {
    throw new DOMException(message)
  })

afterEach(() => {
  unload()
  vi.restoreAllMocks()
  sessionStorage.clear()
})

test('saved rules are in force after a load, and are no step to undo', () => {
  render(<p>Sale</p>)
  load().hide('p')
  unload()
  expect(screen.getByText('Sale')).toBeVisible()

  const { book } = load()
  expect(screen.getByText('Sale')).not.toBeVisible()
  expect(book.canUndo).toBe(false)
  book.replace([])
  expect(sessionStorage).toHaveLength(0)
})

test('full storage is reported until a save works, and the rules hold', () => {
  render(<p>Sale</p>)
  const { hide, persistence } = load()
  const full = refuse('setItem', 'The quota is exceeded.')
  hide('p')
  expect(persistence.problem).toMatch(/will not outlast a reload\. The quota is exceeded\.$/)
  expect(screen.getByText('Sale')).not.toBeVisible()

  full.mockRestore()
  hide('b')
  expect(persistence.problem).toBeNull()
})

test('blocked storage is reported', () => {
  refuse('getItem', 'Access is denied.')
  expect(load().persistence.problem).toBe('The saved rules could not be loaded. Access is denied.')
})

test('what a newer release saved is reported, and left as it is', () => {
  const saved = '{"format":"fiberscope-rules","version":2}'
  sessionStorage.setItem('rules', saved)
  const { persistence, book } = load()
  dispatchEvent(new Event('pagehide'))
  expect(persistence.problem).toContain('format version 2')
  expect([book.rules, sessionStorage.getItem('rules')]).toEqual([[], saved])
})

test('more rules than could be loaded again are reported, and the last good set stays saved', () => {
  const { book, hide, persistence } = load()
  hide('p')
  book.append(Array.from({ length: 1000 }, (_, index) => book.create('hide', queryTarget(`A${index}`), true)))
  expect(persistence.problem).toContain('at most 1,000 rules')
  unload()
  expect(load().book.rules).toHaveLength(1)
})
