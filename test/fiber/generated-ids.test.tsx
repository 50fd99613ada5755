import { render } from '@testing-library/react'
import { Children, useId, type ReactNode } from 'react'
import { expect, test } from 'vitest'
import { searchAll } from '../../src/core/search.ts'
import { findMissedRoots } from '../../src/fiber/commits/commits.ts'
import { fiberAdapter } from '../../src/fiber/tree/adapter.ts'
import { authoredIdsOf, isGeneratedId } from '../../src/fiber/tree/generated-ids.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'

/** The authored ids of each `li`, or "-" for one that has none. */
function idsIn(element: ReactNode): string {
  const { container } = render(element)
  findMissedRoots()
  return searchAll(fiberAdapter, createScope(container)(), (item) => fiberAdapter.name(item) === 'li')
    .map((item) => authoredIdsOf(item).join('+') || '-')
    .join(' ')
}

const keyed = (keys: (string | number)[]) => keys.map((key) => <li key={key} />)

test.each([
  ':r1:',
  'radix-«r2a»-trigger',
  '_r_5_-form-item',
  '.0:1',
  'mui-12',
  'radix-12',
  'headlessui-menu-button-3',
  'react-aria4829103-5',
  'react-select-2-input',
  'downshift-0-item-1',
  'rc_select_0',
  'recharts1-clip',
  'mantine-k3j9x0a1b',
  '0.5172839461',
])('%s is generated', (id) => expect(isGeneratedId(id)).toBe(true))

test.each(['save', '42', 'order-7', 'rca-1', 'radix', 'mantine-theme', '0.5', 'user_r1'])(
  '%s is not generated',
  (id) => expect(isGeneratedId(id)).toBe(false),
)

test('ids from useId and keys from Children are left out', () => {
  const Generated = () => <li id={useId()} data-testid="real" />
  expect(idsIn([<Generated key="a" />, Children.toArray(<li />)])).toBe('real -')
})

test('a key is left out if the keys around it are indexes too', () => {
  expect(idsIn(keyed([0, 1, 2]))).toBe('- - -')
  expect(idsIn(keyed(['row-0', 'row-1']))).toBe('- -')
  expect(idsIn([<li key={0} id="first" />, <li key={1} id="1" />])).toBe('first 1')
  expect(idsIn(keyed([1, 2, 3]))).toBe('1 2 3')
  expect(idsIn(keyed([0, 7, 2]))).toBe('0 7 2')
  expect(idsIn(keyed([10, 11]))).toBe('10 11')
})
