// @vitest-environment node
import { encodedMappings, TraceMap } from '@jridgewell/trace-mapping'
import { transformSync, type TransformOptions } from 'esbuild'
import { afterEach, expect, test, vi } from 'vitest'
import { Finder } from '../../src/sources/names/finder.ts'
import { checkMapFile, type MapFile } from '../../src/sources/maps/maps.ts'

const SITE = 'http://127.0.0.1'

afterEach(() => vi.unstubAllGlobals())

function minify(source: string, options: TransformOptions = {}) {
  return transformSync(source, {
    minify: true,
    format: 'iife',
    sourcemap: true,
    sourcefile: '../src/ui.js',
    ...options,
  })
}

/** Runs a script in a mock page, and returns what it passes to `use`. A null map is not served. */
function load({ code, map }: { code: string; map: string | null }, otherScripts: string[] = []): object[] {
  const served: Record<string, string | null> = {
    [`${SITE}/js/main.js`]: `${code}//# sourceMappingURL=main.js.map`,
    [`${SITE}/js/main.js.map`]: map,
  }
  const scripts = [`${SITE}/js/main.js`, ...otherScripts].map((src) => ({ src, type: '' }))
  vi.stubGlobal('document', { baseURI: SITE, scripts })
  vi.stubGlobal(
    'fetch',
    async (url: string) => new Response(served[url], { status: served[url] ? 200 : 404 }),
  )
  const used: object[] = []
  // oxlint-disable-next-line typescript/no-implied-eval
  new Function('use', code)((...values: object[]) => used.push(...values))
  return used
}

async function originsOf(definitions: object[]) {
  return (await new Finder().find(definitions)).map(([, origin]) => origin)
}

test('gives the name, the place and the address for DevTools', async () => {
  expect(await originsOf(load(minify('\n  function Card() { return 1 }\nuse(Card)')))).toEqual([
    {
      name: 'Card',
      file: 'src/ui.js',
      line: 2,
      column: 3,
      url: { href: `${SITE}/src/ui.js`, line: 1, column: 2 },
    },
  ])
})

test('names neither of two functions with the same text, nor one with none', async () => {
  const source =
    'const Left = () => 1, Right = () => 1; use(Left, Right, Left.bind(null), Function("return 1"))'
  expect(await originsOf(load(minify(source)))).toEqual([
    { note: expect.stringContaining('several places') },
    { note: expect.stringContaining('several places') },
    { note: expect.stringContaining('bound function') },
    { note: expect.stringContaining('none of the scripts') },
  ])
})

test('names twins that have one name, but gives them no place', async () => {
  const twin = (value: number) => `{ const Row = () => [Math.a, Math.b]; use(Row, Row.call(0, ${value})) }`
  // The variable in front gives the second twin another built name.
  const source = `${twin(1)} { const other = {}; use(other, other, other, other); ${twin(2).slice(1)}`
  const [first] = load(minify(source, { sourcefile: '../node_modules/ui/rows.js' }))
  expect(await originsOf([first!])).toEqual([
    { name: 'Row', isLibrary: true, note: expect.stringContaining('several places') },
  ])
})

test('does not take the start of a longer function for a twin', async () => {
  const source = 'const Short = (p) => p.a, Long = (p) => p.a.b, Sum = (p) => p.a + 1; use(Short, Long, Sum)'
  expect(await originsOf(load(minify(source)))).toMatchObject([
    { name: 'Short' },
    { name: 'Long' },
    { name: 'Sum' },
  ])
})

test('does not name a very short function while some script cannot be read', async () => {
  const source = `const Short = () => null, Long = () => "${'long '.repeat(10)}"; use(Short, Long)`
  expect(await originsOf(load(minify(source), [`${SITE}/gone.js`]))).toMatchObject([
    { note: expect.stringContaining('so short') },
    { name: 'Long' },
  ])
})

test('names a class that was compiled to a function', async () => {
  const map = {
    version: 3 as const,
    sources: ['ui.js'],
    names: ['Card'],
    sourcesContent: ['class Card {\n  constructor(props) {}\n}'],
  }
  const mappings = encodedMappings(
    new TraceMap({
      ...map,
      mappings: [
        [
          [0, 0, 1, 2],
          [9, 0, 1, 2, 0],
        ],
      ],
    }),
  )
  const definitions = load({ code: 'function t(e){}use(t)\n', map: JSON.stringify({ ...map, mappings }) })
  expect(await originsOf(definitions)).toMatchObject([{ name: 'Card', line: 2 }])
})

test('names an arrow that React Compiler left with no mapping at its start', async () => {
  const map = {
    version: 3 as const,
    sources: ['ui.js'],
    names: [],
    sourcesContent: ['\nconst Footer = () => {\n  return draw()\n}'],
  }
  const code = 'var t=()=>{let e=cache(1);return draw()};use(t)\n'
  const originWith = async (line: number, column: number) => {
    const segments: [number, number, number, number][] = [
      [4, 0, 1, 6],
      [code.indexOf('draw'), 0, line, column],
    ]
    const mappings = encodedMappings(new TraceMap({ ...map, mappings: [segments] }))
    return (await originsOf(load({ code, map: JSON.stringify({ ...map, mappings }) })))[0]
  }
  expect(await originWith(2, 9)).toMatchObject({ name: 'Footer', line: 2, column: 16 })
  // Its body is from elsewhere, so the minifier has moved something.
  expect(await originWith(0, 0)).not.toHaveProperty('name')
})

test('carries a mapping on to a function, over text that the bundler left as it was', async () => {
  const tail = '(/* a note */ function Card() {})'
  const map = { version: 3 as const, sources: ['ui.js'], names: [], sourcesContent: [`\nmemo${tail}`] }
  const mappings = encodedMappings(new TraceMap({ ...map, mappings: [[[3, 0, 1, 4]]] }))
  const definitions = load({ code: `use${tail}\n`, map: JSON.stringify({ ...map, mappings }) })
  expect(await originsOf(definitions)).toMatchObject([{ file: 'js/ui.js', line: 2, column: 19 }])
})

test('with no map, takes a name from Fast Refresh’s registrations', async () => {
  const code = `var _c, _c2, _c3, _s = (type) => type, memo = _s, withTheme = _s, $RefreshReg$ = _s
    const Price = memo(_c = () => 1), Total = _s(memo(_c2 = _s(() => 2, "hooks")), "hooks")
    const Themed = withTheme(_c3 = () => 3)
    $RefreshReg$(_c, "Price$memo"); $RefreshReg$(_c2, "Total$memo"); $RefreshReg$(_c3, "Themed$withTheme")
    use(Price, Total, Themed)\n`
  expect((await originsOf(load({ code, map: null }))).map(({ name }) => name)).toEqual([
    'Price',
    'Total',
    undefined,
  ])
})

test('gives a place but no name in a file that cannot be parsed', async () => {
  const { code, map } = minify('function Card() { return 1 } use(Card)')
  const broken = { ...JSON.parse(map), sourcesContent: ['function Card() { return 1 } use(Card) }'] }
  const [origin] = await originsOf(load({ code, map: JSON.stringify(broken) }))
  expect(origin).toMatchObject({ line: 1, note: 'Its source file could not be parsed.' })
  expect(origin).not.toHaveProperty('name')
})

test('counts only newlines for a bundler that does so', async () => {
  const code =
    '/* a\u2028b */ const Terms = () => [0]\nconst Price = () => 1\nconst Total = () => 2\nuse(Price, Total)\n'
  const map = { version: 3 as const, sources: ['ui.js'], names: [], sourcesContent: [code] }
  const lines = code
    .split('\n')
    .map((text, line) => [...text.matchAll(/\w+|\S/g)].map(({ index }) => [index, 0, line, index]))
  const mappings = encodedMappings(new TraceMap({ ...map, mappings: lines as never }))
  const origins = await originsOf(load({ code, map: JSON.stringify({ ...map, mappings }) }))
  expect(origins.map(({ name, note, line }) => [name, note, line])).toEqual([
    [undefined, undefined, 2],
    [undefined, undefined, 3],
  ])
})

test('is not misled by a map comment that is not at the end', async () => {
  const code = `//# sourceMappingURL=other.map\n// ${'// '.repeat(60)}\nuse(function Card() {})`
  const definitions = load({ code, map: null })
  vi.stubGlobal('fetch', async () => new Response(code))
  expect(await originsOf(definitions)).toMatchObject([{ note: 'main.js names no source map.' }])
})

test.each([
  ['columns = { Cell: ', undefined],
  ['Row: FC<Props> = ', 'Row'],
  ['render = ', 'render'],
])('without source text, the variable in "const %s() => 1" gives the name %s', async (lead, name) => {
  const map = { version: 3 as const, sources: ['ui.tsx'], names: [/\w+/.exec(lead)![0]] }
  const mappings = encodedMappings(
    new TraceMap({
      ...map,
      mappings: [
        [
          [6, 0, 0, 6, 0],
          [8, 0, 0, 6 + lead.length],
        ],
      ],
    }),
  )
  const definitions = load({ code: 'const t=()=>1;use(t)\n', map: JSON.stringify({ ...map, mappings }) })
  expect((await originsOf(definitions))[0]!.name).toBe(name)
})

test('leaves a name that was set as the app ran', async () => {
  const source = 'function Inner() {} Object.defineProperty(Inner, "name", { value: "Chosen" }); use(Inner)'
  const [origin] = await originsOf(load(minify(source)))
  expect(origin).toMatchObject({ file: 'src/ui.js' })
  expect(origin).not.toHaveProperty('name')
})

test('uses a displayName that only development builds set', async () => {
  const source = `const Root = () => 1, Made = () => 2, Plain = () => 3
    if (DEV) Root.displayName = 'Dialog'
    if (DEV) Made.displayName = 'Icon' + 1
    // Plain.displayName = 'Old'
    use(Root, Made, Plain)`
  const origins = await originsOf(load(minify(source, { define: { DEV: 'false' } })))
  expect(origins.map(({ name }) => name)).toEqual(['Dialog', undefined, 'Plain'])
})

test('uses the displayName of a wrapper or alias, if the function has no other use', async () => {
  const source = `const memo = (type) => ({ type }), forwardRef = memo
    function InternalForm() { return 1 }
    const Form = memo(forwardRef(InternalForm))
    const InternalTip = () => 2
    const Tip = InternalTip
    function Row() { return 3 }
    const PureRow = memo(Row)
    if (DEV) { InternalForm.displayName = 'Inner'; Form.displayName = 'Outer' }
    if (DEV) { Tip.displayName = 'Tooltip'; PureRow.displayName = 'Pure' }
    use(Form.type.type, Tip, PureRow.type, Row)`
  const origins = await originsOf(load(minify(source, { define: { DEV: 'false' } })))
  expect(origins.map(({ name }) => name)).toEqual(['Outer', 'Tooltip', 'Row', 'Row'])
})

test('takes no displayName from another variable of the same name', async () => {
  const source = `function Item() { return 1 }
    use(Item, () => { const Item = () => 2; Item.displayName = 'Row'; return Item })`
  const [origin] = await originsOf(load(minify(source)))
  expect(origin).toMatchObject({ note: expect.stringContaining('several variables') })
  expect(origin!.name).toBeUndefined()
})

test('a property or a function expression takes no displayName from a variable of its name', async () => {
  const source = `const Cell = () => 1, Header = () => 2, Card = {}
    if (DEV) { Cell.displayName = 'TableCell'; Header.displayName = 'PageHeader' }
    Card.Header = function Header() { return 3 }
    use({ Cell: () => 4 }.Cell, Card.Header, (() => function Cell() { return 5 })(), Cell, Header)`
  const origins = await originsOf(load(minify(source, { define: { DEV: 'false' } })))
  expect(origins.map(({ name }) => name)).toEqual(['Cell', 'Header', 'Cell', 'TableCell', 'PageHeader'])
})

test('reads a source that holds a string of megabytes', async () => {
  const source = `const Card = () => 1; if (DEV) Card.displayName = 'Tile'; if (DEV) use("${'x'.repeat(9e6)}"); use(Card)`
  expect(await originsOf(load(minify(source, { define: { DEV: 'false' } })))).toMatchObject([
    { name: 'Tile' },
  ])
})

test('refuses the map of an older build where the script has changed', async () => {
  const vendor = Array.from({ length: 300 }, (_, index) => `globalThis.shared?.(${index}, "same")`).join('\n')
  const save = 'const Save = (props) => ["button", props.label, "save"]'
  const quit = 'const Quit = (props) => ["button", props.label, "quit"]'
  const build = (...parts: string[]) => minify([vendor, ...parts, 'use(Save, Quit)'].join('\n'))
  const { map } = build(save, quit)
  for (const { code } of [build(quit, save), build('globalThis.added?.(1)', save, quit)]) {
    for (const origin of await originsOf(load({ code, map }))) {
      expect(origin.note).toBe('The source map of main.js does not fit the script at this place.')
      expect(origin.name ?? origin.file).toBeUndefined()
    }
  }
})

test('uses a picked map by its name or its `file`, and then opens the script in DevTools', async () => {
  const { code, map } = minify('function Card() { return 1 } use(Card)')
  const definitions = load({ code, map: null })
  const renamed = JSON.stringify({ ...JSON.parse(map), file: 'js/main.js' })
  for (const file of [
    await checkMapFile('main.js.map', new Blob([map])),
    await checkMapFile('copy.map', renamed),
  ]) {
    const files: MapFile[] = []
    const finder = new Finder(files)
    await finder.find(definitions)
    expect(finder.problems).toEqual(['The source map of main.js could not be fetched (HTTP 404).'])
    files.push(file)
    expect(await finder.reconsider(file)).toBe(true)
    expect((await finder.find(definitions))[0]![1]).toMatchObject({
      name: 'Card',
      url: { href: `${SITE}/js/main.js` },
    })
    expect(finder.problems).toEqual([])
  }
})
