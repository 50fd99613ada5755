// @vitest-environment node
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { contextNamed } from '../../src/sources/clues/context-definitions.ts'
import { partsIn } from '../../src/sources/clues/part-definitions.ts'
import { elementsIn, placeOf } from '../../src/sources/clues/returned.ts'
import { Lines } from '../../src/sources/lines.ts'
import type { SourceFile } from '../../src/sources/source-file.ts'

const fileOf = (text: string, path = 'src/App.tsx') =>
  ({ source: { path, content: new Lines(text) }, map: { base: 'http://127.0.0.1/' } }) as SourceFile

test.each([
  ['root', 'function C() { return <P value={1} /> }'],
  ['root', '({ a }) => (<P value={a} />)'],
  ['root', 'function C() { if (a) return null; if (b) { return } return <P value={1} /> }'],
  [
    'root',
    'function C() { use(() => { if (a) { return b } }); function f(c) { return c } return <P value={1} /> }',
  ],
  ['root', 'class C extends B { size() { return 1 } render() { return <P value={1} /> } }'],
  ['child', 'function C() { return <A b={c ? 1 : 2}>{d && <D />}Text<B><P value={1} /></B></A> }'],
  ['child', '() => <><i /><P value={1} /></>'],
  [undefined, 'function C() { if (a) return b; return <P value={1} /> }'],
  [undefined, 'function C() { if (a) { return b } return <P value={1} /> }'],
  [undefined, 'function C() { try { return a() } catch {} return <P value={1} /> }'],
  [undefined, 'function C() { if (a) return <P value={1} />; return b }'],
  [undefined, 'function C() { if (a) { return <P value={1} /> } return b }'],
  [undefined, 'function C() { return a ? <P value={1} /> : b }'],
  [undefined, 'function C() { return a ? <A /> : <P value={1} /> }'],
  [undefined, 'function C() { return <A>{a && <P value={1} />}</A> }'],
  [undefined, 'function C() { return <A aside={<P value={1} />} /> }'],
  [undefined, 'function C() { return <A>{a.map((b) => <P value={b} />)}</A> }'],
  [undefined, 'function C() { return wrap(<P value={1} />) }'],
  [undefined, 'function C() { const a = () => { return <P value={1} /> }; return b }'],
  [undefined, 'function C() { const a = <P value={1} />; return b }'],
  [undefined, 'class C extends B { part() { return <P value={1} /> } render() { return a } }'],
  [undefined, 'class C extends B { render() { this.part() } part() { return <P value={1} /> } }'],
  [undefined, 'class C extends B { render() { return this.part() } part() { return <P value={1} /> } }'],
  [undefined, 'function C() { return wrap(a) } function Later() { return <P value={1} /> }'],
  [undefined, '() => wrap(a)\nfunction Later() { return <P value={1} /> }'],
  [undefined, '() => wrap(a)\nconst Later = () => { return <P value={1} /> }'],
  [undefined, 'function C() { const a = b ? b.c() : []\nif (!b) { return d }\nreturn <P value={1} /> }'],
])('the place of P is %s in %s, however it is compiled', (place, source) => {
  const compiled = (['automatic', 'transform'] as const).map((jsx) =>
    transformSync(source, { loader: 'jsx', jsx })
      .code.replace(/^import .*\n/, '')
      .replaceAll('/* @__PURE__ */', ''),
  )
  for (const text of [source, ...compiled])
    expect(
      placeOf(
        elementsIn(text).find(({ tagName }) => tagName === 'P')!,
        text,
      ),
      text,
    ).toBe(place)
})

test.each([
  [
    `const A = styled('div', { name: 'Ui', slot: 'root' })({})`,
    { name: 'UiRoot', className: 'Ui-root', tagName: 'div' },
  ],
  [
    `const A = styled(B, { keep: (p) => ({ name: 'No', p }), name: "Ui" })({})`,
    { name: 'Ui', className: 'Ui-root' },
  ],
  [`const PREFIX = 'Ui'\nconst A = styled(B, { name: PREFIX, slot: 'Icon' })`, { name: 'UiIcon' }],
  [`const A = styled((props) => <B a="," {...props} />, { name: 'Ui' })({})`, { name: 'Ui' }],
  [`const A = styled<typeof B>(B, { name: 'Ui' })({})`, { name: 'Ui' }],
  [`const A = (0, _styled.default)('i', { name: 'Ui' })({})`, { name: 'Ui', tagName: 'i' }],
  [`const A = styled(B, options)({})`, { name: undefined }],
  [`const A = styled(B, { name: 'Ui', ...options })({})`, { name: undefined }],
  [`const A = styled(B, { name: prefix + 'Ui' })({})`, { name: undefined }],
])('%s is a part', (source, expected) => {
  const parts = partsIn(fileOf(source)).map((part) => ({ name: undefined, ...part }))
  expect(parts).toMatchObject([{ variable: 'A', ...expected }])
})

test('a styled component with no name is no part', () => {
  expect(partsIn(fileOf(`const A = styled(B)({ name: 'No' }), C = styled('i', { label: 'c' })({})`))).toEqual(
    [],
  )
})

test.each([
  [`import Theme from './theme/default'`, 'src/theme/default.ts'],
  [`import { Colors as Theme } from './theme'`, 'src/theme/colors.ts'],
  [`import { ColorsProvider as Theme } from '@/theme/colors.js'`, 'src/theme/colors.ts'],
  [`import { Theme } from 'kit'`, 'node_modules/kit/es/theme.js'],
  [`import { Theme } from '@/es/theme'`, undefined],
  [`import { Theme } from './renaming'`, undefined],
  [`import { Theme } from 'kit'; const Page = ({ Theme }) => null`, undefined],
  [`const Theme = createContext(); function wrap(Theme) {}`, undefined],
  [`const Theme = React.createContext<Map<A, B>>(null); use(Theme)`, 'src/App.tsx'],
])('Theme in %s is from %s', (source, path) => {
  const files = Object.entries({
    'src/theme/default.ts': 'const Main = createContext()\nexport default Main',
    'src/theme/colors.ts':
      'export const Colors = createContext()\nexport const ColorsProvider = Colors.Provider',
    'src/renaming/old.ts': 'export const Theme = createContext()',
    'src/renaming/new.ts': 'export const NewTheme = createContext()',
    'node_modules/kit/es/theme.js': 'export const Theme = createContext()',
  }).map(([name, text]) => fileOf(text, name))
  expect(contextNamed('Theme', fileOf(source), files)?.file.source.path).toBe(path)
})
