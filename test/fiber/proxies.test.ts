// @vitest-environment node
import { expect, onTestFinished, test, vi } from 'vitest'
import { isProxy } from '../../src/fiber/values/proxies.ts'

const ran = vi.fn()
const everyTrap = new Proxy({}, { get: ran })
const withGetter = () => Object.defineProperty({}, 'total', { get: ran, enumerable: true })

test('a proxy is told from what it stands for, whatever it holds, and no trap or getter runs', () => {
  const values = [
    {},
    [],
    [1],
    Object.create(null),
    { inner: withGetter() },
    { add() {} },
    [new Proxy({}, {})],
  ]
  expect(values.map(isProxy)).toEqual(values.map(() => false))
  expect(values.map((value) => isProxy(new Proxy(value, everyTrap)))).toEqual(values.map(() => true))
  expect(ran).not.toHaveBeenCalled()
})

test('where errors name no proxy, one of plain values is still told', () => {
  const property = Object.getOwnPropertyDescriptor(Error, 'stackTraceLimit')!
  Object.defineProperty(Error, 'stackTraceLimit', { value: 0, writable: false })
  onTestFinished(() => void Object.defineProperty(Error, 'stackTraceLimit', property))
  const values = [new Proxy({ qty: 1 }, {}), { qty: 1 }, { inner: withGetter() }]
  expect(values.map(isProxy)).toEqual([true, false, false])
  expect(ran).not.toHaveBeenCalled()
})
