import { readFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'

const SOURCE = `
function useDoor() {
  const [ajar, setAjar] = React.useState(true)
  return [ajar, setAjar]
}
function Porch() {
  const [guests] = React.useState(2)
  const [open] = useDoor()
  return React.createElement('p', null, guests)
}
ReactDOM.createRoot(document.getElementById('root')).render(React.createElement(Porch))`

/** As Babel's standalone build runs a script of the type text/babel. */
const injected = (code: string) =>
  `document.head.append(Object.assign(document.createElement('script'), { text: ${JSON.stringify(code)} }))`

const SCRIPTS = {
  'written in the HTML': SOURCE,
  'added by another script': injected(SOURCE),
  'compiled in the page': injected(
    transformSync(SOURCE, { sourcemap: 'inline', sourcefile: 'Inline script' }).code,
  ),
}

for (const [kind, script] of Object.entries(SCRIPTS))
  test(`hooks are named in a script that is ${kind}`, async ({ page, server }) => {
    const sources = ['react', 'react-dom'].map((name) =>
      server.route(`/${name}.js`, {
        body: readFileSync(projectPath(`test/reacts/18/node_modules/${name}/umd/${name}.development.js`)),
      }),
    )
    const tags = ['/dist/global.js', ...sources].map((src) => `<script src="${src}"></script>`)
    await page.goto(server.page(`<div id="root"></div>${tags.join('')}<script>${script}</script>`))
    await page.getByText('2').waitFor()
    const found = await page.evaluate(async () => {
      const app = fiberscope.createInspector()
      const { problems } = await app.readHooks()
      const queries = [':state(guests=2)', ':state(open)', ':state(ajar)', ':hook(useDoor)']
      return { problems, names: queries.map((query) => app.find(query)?.name) }
    })
    expect(found).toEqual({ problems: [], names: ['Porch', 'Porch', 'Porch', 'Porch'] })
  })
