import { createPortal } from 'react-dom'
import { createInspector } from '../../src/index.ts'
import { persistRules, tabStore } from '../../src/inspector/rule-store.ts'
import { createSession, recordsOf } from '../../src/inspector/session.ts'
import { mount } from '../harness/mount.ts'

const references: WeakRef<object>[] = []
function track(value: object | null): void {
  if (value) references.push(new WeakRef(value))
}

function Row({ data }: { data: { id: number } }) {
  return (
    <>
      Row {data.id}
      <button ref={track} onClick={() => data} />
      {createPortal(<a ref={track} href="#row" />, document.body)}
    </>
  )
}

function List({ count }: { count: number }) {
  const rows = Array.from({ length: count }, (_, id) => ({ id }))
  rows.forEach(track)
  return (
    <main>
      <h1>List</h1>
      {rows.map((data) => (
        <Row key={data.id} data={data} />
      ))}
    </main>
  )
}

const root = mount(<List count={3} />)

Object.assign(window, {
  app: createInspector(),
  render: (count: number) => root.render(<List count={count} />),
  unmount: () => root.unmount(),
  countAlive: () => references.filter((reference) => reference.deref()).length,

  /** Keeps rules as the panel does, after adding those of a rule set. Returns what went wrong. */
  persist(ruleSet?: unknown) {
    const session = createSession()
    const persistence = persistRules(session, tabStore('rules'))
    if (ruleSet) session.book.append(recordsOf(session, ruleSet))
    return persistence.problem
  },
})
