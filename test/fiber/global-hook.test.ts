import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { onCommit } from '../../src/fiber/commits/commits.ts'
import { rootOfContainer } from '../../src/fiber/dom/dom-links.ts'
import { installHook, rendererOf } from '../../src/fiber/commits/global-hook.ts'
import { createInspector } from '../../src/index.ts'
import { forgetHook, HOOK, loadReact } from './reacts.ts'

const page = globalThis as any

beforeEach(forgetHook)

function otherHook() {
  const renderers = new Map()
  return {
    supportsFiber: true,
    renderers,
    inject: (renderer: unknown) => renderers.set('theirs', renderer) && 'theirs',
    onCommitFiberRoot: vi.fn(),
  }
}

/** Counts the commits that the hook reports. */
function countCommits(): () => number {
  let count = 0
  onTestFinished(onCommit(({ exact }) => (count += Number(exact))))
  return () => count
}

function start() {
  const { React, mount } = loadReact(18, 'production')
  return (tag: string) => mount(React.createElement(tag))
}

test("another tool's hook goes on working", () => {
  const { onCommitFiberRoot } = (page[HOOK] = otherHook())
  installHook()
  const mount = start()
  const commits = countCommits()
  const root = rootOfContainer(mount('p').container)!
  expect(onCommitFiberRoot.mock.calls.map((call) => [call[0], call[1] === root])).toEqual([['theirs', true]])
  expect(onCommitFiberRoot.mock.contexts[0]).toBe(page[HOOK])
  expect([commits(), rendererOf(root)?.rendererPackageName]).toEqual([1, 'react-dom'])
})

test("another tool's hook is joined after React has mounted", () => {
  page[HOOK] = otherHook()
  const root = start()('p')
  const commits = countCommits()
  expect(createInspector().find('p')).not.toBeNull()
  root.render(null)
  expect(commits()).toBe(1)
})

test('a commit is reported once, however the wrappers pile up', () => {
  installHook()
  const inner = page[HOOK].onCommitFiberRoot
  const wrapper = (page[HOOK].onCommitFiberRoot = vi.fn((...parameters) => inner(...parameters)))
  installHook()
  installHook()
  const mount = start()
  const commits = countCommits()
  mount('p')
  expect([commits(), wrapper.mock.calls.length]).toEqual([1, 1])
})

test("a commit is reported though another tool's handler throws, or commits a root of its own", () => {
  const { onCommitFiberRoot } = (page[HOOK] = otherHook())
  installHook()
  const [mount, mountTool] = [start(), start()]
  const commits = countCommits()
  onCommitFiberRoot.mockImplementationOnce(() => {
    mountTool('aside')
    throw new Error('Theirs')
  })
  mount('p')
  expect(commits()).toBe(2)
})

test.each([
  ['disabled', () => ({ ...otherHook(), isDisabled: true })],
  ['frozen', () => Object.freeze(otherHook())],
  ['a stub', () => ({})],
])('with a hook that is %s, the DOM tells of roots and commits', async (_, create) => {
  const hook = (page[HOOK] = create())
  const before = { ...hook }
  installHook()
  const { React, mount } = loadReact(18, 'production')
  const listener = vi.fn()
  onTestFinished(onCommit(listener))
  mount(React.createElement('p'))
  await Promise.resolve()
  expect(listener).toHaveBeenCalled()
  expect(createInspector().find('p')).not.toBeNull()
  expect(page[HOOK]).toBe(hook)
  expect({ ...hook }).toEqual(before)
})
