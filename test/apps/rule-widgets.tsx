import { createInspector } from '../../src/index.ts'
import { mount } from '../harness/mount.ts'
import { painted } from '../rules/frames.ts'
import { heard, WIDGETS, type WidgetName } from '../rules/widgets.tsx'

function Widget({ name }: { name: WidgetName }) {
  return WIDGETS[name]
}

const root = mount(<main />)
const app = createInspector()
let mounts = 0

/** Mounts a widget afresh, between some controls that no rule covers. */
async function show(name: WidgetName): Promise<void> {
  app.reset()
  heard.length = 0
  root.render(
    <main key={mounts++} style={{ margin: 40 }}>
      <p draggable>Source</p>
      <input id="before" defaultValue="copied" />
      <section>
        <Widget name={name} />
      </section>
      <input id="outside" type="checkbox" />
    </main>,
  )
  history.replaceState(null, '', location.pathname + location.search)
  await painted()
}

/** All that input can change: what the handlers heard, and what the browser keeps. */
async function state(): Promise<string> {
  await painted()
  const inputs = [...document.querySelectorAll('section *, #outside')]
    .flatMap((each) => [each, ...(each.shadowRoot?.children ?? [])])
    .filter((each): each is HTMLInputElement => each.matches('input,select,details,[contenteditable]'))
  const values = inputs.map((each) => [each.value, each.checked, each.textContent, each.hasAttribute('open')])
  return JSON.stringify([heard, location.hash, values])
}

Object.assign(window, { app, heard, show, state })
