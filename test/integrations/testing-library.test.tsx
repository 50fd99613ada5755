import { render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { Children, useId, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createInspector, QueryError } from '../../src/index.ts'

const Button = ({ id, children, onClick }: { id?: string; children: string; onClick?: () => void }) => (
  <button data-name={id} onClick={onClick}>
    {children}
  </button>
)
const Toast = () => createPortal(<p>Saved</p>, document.body)
const Row = ({ children }: { children?: ReactNode }) => <li>{children}</li>

function Orders({ onRefund }: { onRefund?: () => void }) {
  const [keys, setKeys] = useState(['41', 'a b'])
  return (
    <>
      <ul>
        {keys.map((key) => (
          <Row key={key}>
            <Button onClick={onRefund}>{`Refund ${key}`}</Button>
          </Row>
        ))}
      </ul>
      <Button id="add" onClick={() => setKeys([...keys, '43'])}>
        Add
      </Button>
      <Toast />
    </>
  )
}

function inspect(element: ReactNode) {
  const { container, unmount } = render(element)
  const app = createInspector({ root: container })
  onTestFinished(() => app.dispose())
  return { app, unmount }
}

describe('rules on what render() returns', () => {
  test('toBeVisible and getByRole agree with hide, in portals too', () => {
    const { app } = inspect(<Orders />)
    const rule = app.hide('Row#41, Toast')

    expect(screen.getByText('Refund 41')).not.toBeVisible()
    expect(screen.getByText('Saved')).not.toBeVisible()
    expect(screen.getAllByRole('button').map((each) => each.textContent)).toEqual(['Refund a b', 'Add'])

    rule.remove()
    expect(screen.getByText('Refund 41')).toBeVisible()
    expect(screen.getByText('Saved')).toBeVisible()
  })

  test('toBeDisabled and user-event agree with disable, for a row that mounts later too', async () => {
    const onRefund = vi.fn()
    const { app } = inspect(<Orders onRefund={onRefund} />)
    app.disable(Row)

    await userEvent.click(screen.getByText('Add'))
    expect(screen.getByText('Refund 43')).toBeDisabled()
    await userEvent.click(screen.getByText('Refund 43'))
    expect(onRefund).not.toHaveBeenCalled()

    app.reset()
    await userEvent.click(screen.getByText('Refund 43'))
    expect(onRefund).toHaveBeenCalledOnce()
  })

  test('another render is left alone', () => {
    render(<Button>Other</Button>)
    inspect(<Orders />).app.disable('Button')

    expect(screen.getByText('Add')).toBeDisabled()
    expect(screen.getByText('Other')).toBeEnabled()
  })
})

describe('print', () => {
  test('gives a line for each node', () => {
    expect(inspect(<Orders />).app.print()).toMatchInlineSnapshot(`
      "Orders
        ul
          Row#41
            li
              Button
                button
          Row#"a b"
            li
              Button
                button
        Button#add
          button
        Toast
          p"
    `)
  })

  test('nests each match under the nearest other', () => {
    const { app } = inspect(<Orders />)

    expect(app.print('Row, Button')).toBe('Row#41\n  Button\nRow#"a b"\n  Button\nButton#add')
    expect(app.print(Toast)).toBe('Toast')
    expect(app.print('Nothing')).toBe('')
    expect(() => app.print('')).toThrow(QueryError)
  })

  test('begins with the node that is asked, and is empty once that is gone', () => {
    const { app, unmount } = inspect(<Orders />)
    const row = app.find('Row#41')!

    expect(row.print()).toBe('Row#41\n  li\n    Button\n      button')
    expect(row.print(':not(:kind(element))')).toBe('Row#41\n  Button')
    unmount()
    expect(row.print()).toBe('')
  })

  test('leaves out the ids that React makes up', () => {
    const Field = ({ children }: { children: ReactNode }) => (
      <label id={useId()} data-testid="field">
        <input id={useId()} />
        {Children.toArray(children)}
      </label>
    )
    const { app } = inspect(
      <Field>
        <i />
      </Field>,
    )

    expect(app.print()).toBe('Field\n  label#field\n    input\n    i')
  })
})
