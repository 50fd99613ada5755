/** @jsxRuntime classic */
import type { ReactNode } from 'react'
import { expect, test, vi } from 'vitest'
import { searchFirst } from '../../src/core/search.ts'
import { noticeContainer } from '../../src/fiber/commits/roots.ts'
import { definitionOf } from '../../src/fiber/components/component-types.ts'
import { Placements } from '../../src/fiber/components/placement.ts'
import { fiberAdapter } from '../../src/fiber/tree/adapter.ts'
import { locate } from '../../src/fiber/tree/locate.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { Box, onEveryReact, React } from './reacts.ts'

onEveryReact((kit) => {
  function finderIn(element: ReactNode) {
    const { container } = kit.mount(element)
    noticeContainer(container)
    const starts = createScope(container)()
    return (type: object) =>
      locate(searchFirst(fiberAdapter, starts, (item) => fiberAdapter.isType!(item, type, false))!)!
  }

  test('a component provides the contexts that it wrote, in their order, and none that it was handed', () => {
    const [A, B, C, Handed, Read] = Array.from({ length: 5 }, () => React.createContext(0))
    const Shell = ({ aside }: { aside: ReactNode }) => [
      <A.Provider key="a" value={1}>
        {aside}
        <Box>
          <B.Provider value={1} />
        </Box>
        <Read.Consumer>{() => null}</Read.Consumer>
      </A.Provider>,
      <React.Fragment key="c">
        {kit.ReactDOM.createPortal(<C.Provider value={1} />, document.body)}
      </React.Fragment>,
    ]
    const find = finderIn(<Shell aside={<Handed.Provider value={1} />} />)
    const placements = [A, B, C, Handed].map((context) => new Placements().of(find(context)))
    expect(placements.map(({ owner }) => owner && definitionOf(owner))).toEqual([
      Shell,
      Shell,
      Shell,
      undefined,
    ])
    expect(placements.slice(0, 3).map(({ paths }) => (paths[0]![0] as { index: number }).index)).toEqual([
      0, 0, 1,
    ])
  })

  test('a type is placed by those above all that were handed it, and no getter runs', () => {
    const Part = React.forwardRef((_props, _ref) => null)
    const Theme = React.createContext<any>(null)
    const get = vi.fn()
    const extras = Object.defineProperty({}, 'trap', { get, enumerable: true })
    const Slotted = ({ slots }: any) => React.createElement(slots?.root ?? Part)
    const Themed = () => <Slotted slots={React.useContext(Theme).slots} />
    const Passing = () => <Slotted slots={{ root: Part, extras }} />
    const componentsIn = (element: ReactNode) =>
      new Placements().of(finderIn(element)(Part)).components.map(definitionOf)

    expect(componentsIn(<Slotted />)).toEqual([Slotted])
    expect(componentsIn(<Passing />)).toEqual([Passing])
    let far = <Themed />
    for (let level = 0; level < 20; level++) far = <div>{far}</div>
    const Page = () => far
    const find = finderIn(
      <Theme.Provider value={{ slots: { root: Part } }}>
        <Page />
      </Theme.Provider>,
    )
    const placements = new Placements()
    expect(placements.of(find(Part)).owner && definitionOf(placements.of(find(Part)).owner!)).toBe(Themed)
    expect(placements.hasInContext(find(Themed).item, find(Part))).toBe(true)
    expect(get).not.toHaveBeenCalled()
  })
})
