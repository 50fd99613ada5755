// @vitest-environment happy-dom
// JSX that passes through a library on its way to React.
import { expect, test } from 'vitest'
import { connect } from '../backend/connect.ts'
import { mountSite } from './mock-site.ts'

async function mount(source: string, version: 18 | 19) {
  const { app, container } = await mountSite({ 'src/main.tsx': source }, { version, build: 'development' })
  const panel = connect(container)
  async function ownersOf(title: string) {
    await panel.select(title)
    const { owners } = await panel.details()
    return owners!.filter(({ isLibrary }) => !isLibrary).map(({ name, source }) => `${name}:${source?.line}`)
  }
  return { app, ownersOf }
}

test.each([18, 19] as const)("React %i: JSX with Emotion's css prop has its own line", async (version) => {
  const { app, ownersOf } = await mount(
    `/** @jsxImportSource @emotion/react */
    const Card = ({ className }) => <div className={className} />
    export const App = () => <main>
      <Card css={{ color: 'blue' }} />
      <p css={{ color: 'red' }} />
    </main>`,
    version,
  )
  expect(app.find('Card')!.usedAt).toMatchObject({ file: 'src/main.tsx', line: 4 })
  expect(app.find('p:mine')!.usedAt).toMatchObject({ file: 'src/main.tsx', line: 5 })
  expect(await ownersOf('Card')).toEqual(['App:4'])
})

test("an element that a library's helper creates has the line that called the helper", async () => {
  const { app, ownersOf } = await mount(
    `import { flexRender } from '@tanstack/react-table'
    const Tag = () => <b />
    const Cell = () => <Tag />
    const Head = () => <i />
    const Grid = () => <div>{flexRender(Cell, {})}
      {[Head].map((each, key) => flexRender(each, { key }))}</div>
    export const App = () => <Grid />`,
    19,
  )
  expect(await ownersOf('Tag')).toEqual(['Cell:3', 'Grid:5', 'App:7'])
  expect(app.find('Head')!.usedAt).toMatchObject({ file: 'src/main.tsx', line: 6 })
})
