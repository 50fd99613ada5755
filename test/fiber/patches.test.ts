import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { activePatches, interceptProperty, overrideProperty, wrapMethod } from '../../src/fiber/patches.ts'

test('interceptors come off in any order, and leave a plain property with the latest value', () => {
  fc.assert(
    fc.property(fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }), (order) => {
      const holder = { value: -1 }
      let heard = []
      const patches = [0, 1, 2, 3].map((id) =>
        interceptProperty(holder, 'value', { afterSet: () => heard.push(id) }),
      )
      for (const [step, id] of order.entries()) {
        expect(activePatches()).toEqual(['value'])
        patches[id]()
        heard = []
        holder.value = step
        expect(heard).toEqual(order.slice(step + 1).toSorted((a, b) => a - b))
        expect(holder.value).toBe(step)
      }
      expect(Object.getOwnPropertyDescriptors(holder)).toEqual(Object.getOwnPropertyDescriptors({ value: 3 }))
      expect(activePatches()).toEqual([])
    }),
  )
})

test('wrappers come off in any order, and leave the original method', () => {
  fc.assert(
    fc.property(fc.shuffledSubarray([0, 1, 2], { minLength: 3 }), (order) => {
      const method = () => []
      const holder = { method }
      const patches = [0, 1, 2].map((id) => wrapMethod(holder, 'method', (proceed) => [...proceed(), id]))
      for (const [step, id] of order.entries()) {
        patches[id]()
        expect(holder.method()).toEqual(order.slice(step + 1).toSorted((a, b) => a - b))
      }
      expect(holder.method).toBe(method)
      expect(activePatches()).toEqual([])
    }),
  )
})

test('what another tool put over a patch keeps working once the patch is removed', () => {
  const holder = { value: 1, double: (n) => n * 2 }
  const heard = vi.fn()
  const patches = [
    interceptProperty(holder, 'value', { afterSet: heard, get: () => 'ours' }),
    wrapMethod(holder, 'double', heard),
  ]
  const below = Object.getOwnPropertyDescriptor(holder, 'value')
  Object.defineProperty(holder, 'value', {
    get: () => below.get(),
    set(next) {
      below.set(next + 1)
    },
  })
  const { double } = holder
  holder.double = (n) => double(n) + 1

  for (const unpatch of patches) unpatch()
  holder.value = 5
  expect([holder.value, holder.double(2)]).toEqual([6, 5])
  expect(heard).not.toHaveBeenCalled()
})

test('a property that was absent is absent again', () => {
  const holder = {}
  overrideProperty(holder, 'a', { value: 1 })()
  interceptProperty(holder, 'b', {})()
  expect(Reflect.ownKeys(holder)).toEqual([])
})

test('a frozen object is left alone', () => {
  const holder = Object.freeze({ value: 1, method() {} })
  expect([
    overrideProperty(holder, 'value', { value: 2 }),
    interceptProperty(holder, 'value', {}),
    wrapMethod(holder, 'method', () => {}),
  ]).toEqual([null, null, null])
  expect(activePatches()).toEqual([])
})
