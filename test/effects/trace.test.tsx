import { fireEvent, render } from '@testing-library/react'
import { useEffect, useState } from 'react'
import { expect, test } from 'vitest'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { Recorder } from '../../src/renders/capture/recorder.ts'
import { writeChromeTrace } from '../../src/renders/files/chrome-trace.ts'

function Paint({ count }: { count: number }) {
  useEffect(() => {}, [count])
  return count
}
function Page() {
  const [count, setCount] = useState(0)
  return (
    <button onClick={() => setCount(count + 1)}>
      <Paint count={count} />
    </button>
  )
}

test('a trace has effects and events, one frame for each component, and no name that Chromium has a handler for', () => {
  const view = render(<Page />)
  const recorder = new Recorder(createScope(view.container))
  for (let click = 0; click < 2; click++) fireEvent.click(view.getByRole('button'))
  recorder.discard()
  const { text } = writeChromeTrace(recorder.log)
  const spans: { name: string; args?: object }[] = JSON.parse(text).traceEvents.filter(
    ({ ph }: any) => ph === 'X',
  )

  const frames = new Set(spans.map(({ name, args }) => `${name}${args ? JSON.stringify(args) : ''}`))
  expect([...frames].filter((name) => !name.startsWith('Input: click'))).toEqual([
    'React render',
    '<Page>',
    '<Paint>',
    'useEffect()',
    'click event',
  ])
  expect(recorder.log.sections.activity!.commits.map(({ starts }) => starts.length)).toEqual([2, 2])
})
