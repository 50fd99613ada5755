import { render } from '@testing-library/react'
import { createContext } from 'react'
import { expect, test } from 'vitest'
import { discoverRoots } from '../../src/fiber/commits/roots.ts'
import { nearNamesFor } from '../../src/inspector/near-names.ts'
import { createSession } from '../../src/inspector/session.ts'

const named = (displayName: string) => Object.assign(() => <li />, { displayName })
const TYPES = ['Row2', 'OrderRow', 'Connect(Cart)', 'Banner', 'Tab'].map(named)
const Theme = Object.assign(createContext(0), { displayName: 'Theme' })

test.each([
  ['Row[status=Row]', ['Row2[status=Row]', 'OrderRow[status=Row]']],
  ['"Row" li, ul:has(Row)', ['Row2 li, ul:has(Row2)', 'OrderRow li, ul:has(OrderRow)']],
  ['Cart', ['"Connect(Cart)"']],
  ['Theme > Tab', ['Theme.Provider > Tab']],
  ['banner', ['Banner']],
  ['Bannre', ['Banner']],
  [':like(baner)', [':like(Banner)']],
  ['Banner[open]', []],
  ['Checkout', []],
  ['h1', []],
  ['Row[', []],
])('near %s are %j', (query, expected) => {
  const { container } = render(
    <Theme value={1}>
      <ul>
        {TYPES.map((Type, key) => (
          <Type key={key} />
        ))}
      </ul>
      <h2>Orders</h2>
    </Theme>,
  )
  discoverRoots()
  expect(nearNamesFor(query, createSession(container).scope()).map((each) => each.query)).toEqual(expected)
})
