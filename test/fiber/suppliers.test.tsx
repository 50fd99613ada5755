/** @jsxRuntime classic */
import type { ReactNode } from 'react'
import { expect, test, vi } from 'vitest'
import { definitionOf } from '../../src/fiber/components/component-types.ts'
import { rootOfContainer } from '../../src/fiber/dom/dom-links.ts'
import type { Fiber } from '../../src/fiber/internals.ts'
import { contextsProvidedBy } from '../../src/fiber/components/provided.ts'
import { Suppliers } from '../../src/fiber/components/suppliers.ts'
import { Box, onEveryReact, React } from './reacts.ts'

onEveryReact((kit) => {
  function fiberOf(type: unknown, element: ReactNode): Fiber {
    const pending = [rootOfContainer(kit.mount(element).container)!.current]
    for (const fiber of pending) {
      if (fiber.type === type) return fiber
      for (let child = fiber.child; child; child = child.sibling) pending.push(child)
    }
    throw new Error('It did not mount')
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
    const provided = contextsProvidedBy(fiberOf(Shell, <Shell aside={<Handed.Provider value={1} />} />))
    expect(provided.map((context) => [A, B, C].indexOf(context as never))).toEqual([0, 1, 2])
  })

  test('a type is supplied by those above all that were handed it, and no getter runs', () => {
    const Part = React.forwardRef((_props, _ref) => null)
    const Theme = React.createContext<any>(null)
    const get = vi.fn()
    const extras = Object.defineProperty({}, 'trap', { get, enumerable: true })
    const Slotted = ({ slots }: any) => React.createElement(slots?.root ?? Part)
    const Themed = () => <Slotted slots={React.useContext(Theme).slots} />
    const Passing = () => <Slotted slots={{ root: Part, extras }} />
    const suppliersIn = (element: ReactNode) => new Suppliers().of(fiberOf(Part, element)).map(definitionOf)

    expect(suppliersIn(<Slotted />)).toEqual([Slotted])
    expect(suppliersIn(<Passing />)).toEqual([Passing])
    let far = <Themed />
    for (let level = 0; level < 20; level++) far = <div>{far}</div>
    const Page = () => far
    expect(
      suppliersIn(
        <Theme.Provider value={{ slots: { root: Part } }}>
          <Page />
        </Theme.Provider>,
      ),
    ).toEqual([])
    expect(get).not.toHaveBeenCalled()
  })
})
