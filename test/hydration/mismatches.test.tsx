/** @jsxRuntime classic */
/* oxlint-disable react/no-danger */
import type { ReactNode } from 'react'
import { expect, test, vi } from 'vitest'
import { hydrationCoverage } from '../../src/fiber/hydration/coverage.ts'
import { hydrationLog } from '../../src/fiber/hydration/mismatches.ts'
import { describeMismatch, hydrationNote } from '../../src/fiber/hydration/wording.ts'
import { activePatches } from '../../src/fiber/patches.ts'
import { createInspector } from '../../src/index.ts'
import { found, hydrated, onHydratingReacts, React, side } from './hydrate.ts'

const Clock = () => <time>{side.isServer ? '10:00' : '11:00'}</time>
const Theme = () => <div className={side.isServer ? 'light' : 'dark'} />
const Banner = () => (side.isServer ? null : <aside>Sale</aside>)
const Card = () => <div>Card</div>
const Page = ({ children }: { children: ReactNode }) => <main>{children}</main>
const CLOCK = { name: 'Clock', attribute: null, server: '10:00', client: '11:00' }
const THEME = { name: 'Theme', attribute: 'class', server: 'light', client: 'dark' }
const descriptions = () => hydrationLog().mismatches.map(describeMismatch)
const subscribe = () => () => {}
const useIsClient = () =>
  React.useSyncExternalStore(
    subscribe,
    () => true,
    () => false,
  )

onHydratingReacts((app) => {
  test('a text is traced to its component, and the app gets its error', async () => {
    expect(
      await app.check(
        <Page>
          <h1>Title</h1>
          <Clock />
        </Page>,
      ),
    ).toEqual([CLOCK])
    expect(descriptions()[0]).toMatch(/the whole root and rendered it again: 3 of the page's \d+ elements/)
    expect(app.errors.length).toBeGreaterThan(0)
    const inspector = createInspector()
    expect(inspector.findAll(':mismatch').map(({ name }) => name)).toEqual(['Clock'])
    inspector.dispose()
    expect(activePatches()).not.toContain('onRecoverableError')
  })

  test('an attribute is found, though React reports nothing', async () => {
    expect(
      await app.check(
        <Page>
          <Theme />
        </Page>,
      ),
    ).toEqual([THEME])
    expect(descriptions()).toEqual(["The attribute class of <div> differs. React kept the server's value."])
    expect(app.errors).toEqual([])
  })

  test('all are found, past the first at which React stops', async () => {
    expect(
      await app.check(
        <Page>
          <Clock />
          <Banner />
          <p>
            Intro <Card />
          </p>
          <Theme />
          <Card />
        </Page>,
      ),
    ).toEqual([
      CLOCK,
      { name: 'Banner', attribute: null, server: '', client: '<aside>Sale</aside>' },
      {
        name: 'Card',
        attribute: null,
        server: '<p>Intro </p><div>Card</div><p></p>',
        client: '<p>Intro <div>Card</div></p>',
      },
      THEME,
    ])
    expect(descriptions()[2]).toContain("<div> cannot be inside <p>, so the browser's parser")
  })

  test.each([
    [
      '<tr> cannot be inside <table>',
      () => (
        <table>
          <tr>
            <td>1</td>
          </tr>
        </table>
      ),
    ],
    [
      '<div> cannot be inside <tbody>',
      () => (
        <table>
          <tbody>
            <div>1</div>
          </tbody>
        </table>
      ),
    ],
    [
      '<a> cannot be inside <a>',
      () => (
        <a href="/a">
          a<a href="/b">b</a>
        </a>
      ),
    ],
    [
      '<form> cannot be inside <form>',
      () => (
        <form>
          <form>a</form>
          <b />
        </form>
      ),
    ],
    [
      '<p> cannot be inside <p>',
      () => (
        <p>
          <b>
            <p>a</p>
          </b>
        </p>
      ),
    ],
    [
      '<td> cannot be inside <div>',
      () => (
        <div>
          <td>a</td>
        </div>
      ),
    ],
  ])('%s', async (text, Bad) => {
    await app.check(
      <Page>
        <Card />
        <Bad />
        <Card />
      </Page>,
    )
    expect(descriptions()).toEqual([expect.stringContaining(text)])
  })

  test('only the boundary around a mismatch is discarded', async () => {
    const page = (
      <Page>
        <Card />
        <React.Suspense>
          <Clock />
          <Card />
        </React.Suspense>
        <React.Suspense>
          <Theme />
        </React.Suspense>
      </Page>
    )
    expect(await app.check(page)).toEqual(expect.arrayContaining([CLOCK, THEME]))
    expect(found()).toHaveLength(2)
    expect(descriptions().join()).toMatch(/the Suspense boundary around it and rendered it again: 2 of/)
  })

  test('a discarded boundary that suspends is compared when it shows its content', async () => {
    let open = () => {}
    let gate: Promise<void> | null = new Promise((resolve) => (open = resolve))
    function Late() {
      if (gate && !side.isServer) throw gate
      return <b>Late</b>
    }
    const page = (
      <Page>
        <React.Suspense fallback="Wait">
          <Clock />
          <Late />
        </React.Suspense>
      </Page>
    )
    app.start(app.serve(page), page)
    await vi.waitUntil(
      () => document.querySelector('main')!.onclick !== undefined && hydrationCoverage() === 'pending',
    )
    await new Promise((resolve) => setTimeout(resolve, 30))
    gate = null
    open()
    expect(await hydrated()).toEqual([CLOCK])
  })

  test("a script's changes are named as that", async () => {
    await app.check(
      <Page>
        <Card />
        <ul>
          <li>One</li>
        </ul>
      </Page>,
      (container) => {
        container.querySelector('main > div')!.setAttribute('data-checked', 'yes')
        container.querySelector('ul')!.append(document.createElement('ins'))
      },
    )
    expect(found()).toEqual([
      { name: 'Card', attribute: 'data-checked', server: 'yes', client: '' },
      { name: 'Page', attribute: null, server: '<ins></ins>', client: '' },
    ])
    for (const text of descriptions()) expect(text).toContain('A script or a browser extension changed')
  })

  test('a node that an extension put before the app is a mismatch only where React minds it', async () => {
    const mismatches = await app.check(<Card />, (container) =>
      container.prepend(document.createElement('style')),
    )
    expect(mismatches).toMatchObject(app.version === 18 ? [{ server: '<style></style>', client: '' }] : [])
    expect(descriptions().every((text) => text.startsWith('A script or a browser extension'))).toBe(true)
  })

  test('HTML that was set as a string is compared', async () => {
    const Html = () => <div dangerouslySetInnerHTML={{ __html: side.isServer ? '<b>a</b>' : '<b>b</b>' }} />
    expect(await app.check(<Html />)).toEqual([
      { name: 'Html', attribute: 'dangerouslySetInnerHTML', server: '<b>a</b>', client: '<b>b</b>' },
    ])
  })

  function Correct() {
    const id = React.useId()
    const ref = React.useRef<HTMLDivElement>(null)
    React.useLayoutEffect(() => ref.current!.setAttribute('data-measured', '1'), [])
    const Custom = 'x-box' as 'div'
    return (
      <div
        ref={ref}
        id={id}
        style={{
          width: 10,
          lineHeight: 1.5,
          color: '#FFF',
          WebkitLineClamp: 2,
          msFlex: 1,
          ['--gapSize' as string]: 4,
          top: 0,
          left: undefined,
        }}
      >
        <label
          htmlFor={id}
          className=""
          tabIndex={0}
          aria-hidden={false}
          data-on
          draggable={false}
          hidden={false}
        >
          a &amp; b{'\u00a0'}
          {1}
          {''}
          {'<i>'}
          {'line\r\nbreak'}
        </label>
        <input defaultValue="a" disabled autoFocus readOnly maxLength={3} size={0} />
        <input type="checkbox" defaultChecked />
        <textarea defaultValue={'\nnote'} />
        <select defaultValue="b" multiple={false}>
          <option value="a">a</option>
          <option value="b">
            {'b'}
            {1}
          </option>
        </select>
        <pre>{'\ncode'}</pre>
        <svg viewBox="0 0 1 1" xmlns="http://www.w3.org/2000/svg">
          <linearGradient gradientUnits="userSpaceOnUse" />
          <use xlinkHref="#a" strokeWidth={2} />
        </svg>
        <a download href="/a?b=1&c=2" onClick={() => {}}>
          link
        </a>
        <video muted autoPlay playsInline />
        <img src="/a.png" srcSet="/a.png 1x" alt="" />
        <noscript>
          <b>No script</b>
        </noscript>
        <span dangerouslySetInnerHTML={{ __html: "<br/><i class='a'>&#65;</i>" }} />
        <style>{'a b { color: red }'}</style>
        <Custom title="a" />
        <time suppressHydrationWarning title={`${side.isServer}`}>{`${side.isServer}`}</time>
        <b suppressHydrationWarning>at {`${side.isServer}`}</b>
        {app.version === 19 && (
          <>
            <title>Hoisted</title>
            <meta name="a" content="b" />
            <form action={() => {}}>
              <button formAction={() => {}}>Go</button>
            </form>
          </>
        )}
        <React.Suspense fallback="Wait">
          <Card />
        </React.Suspense>
        <ClientOnly />
      </div>
    )
  }
  function ClientOnly() {
    const isClient = useIsClient()
    return (
      <>
        <p className={isClient ? 'on' : 'off'}>{isClient ? 'Client' : 'Server'}</p>
        {isClient && <canvas />}
      </>
    )
  }

  test('correct code has none', async () => {
    expect(
      await app.check(
        <Page>
          <Correct />
        </Page>,
      ),
    ).toEqual([])
    expect(app.errors).toEqual([])
  })

  test('correct code has none beside a mismatch, after which React renders it in another way', async () => {
    expect(
      await app.check(
        <Page>
          <Correct />
          <Clock />
          <Correct />
        </Page>,
      ),
    ).toEqual([CLOCK])
  })

  test('a mismatch in a component that reads a store is found', async () => {
    const Stored = () =>
      useIsClient() ? (
        <Page>
          <ClientOnly />
          <Clock />
        </Page>
      ) : (
        <Page>
          <ClientOnly />
          <Clock />
        </Page>
      )
    expect(await app.check(<Stored />)).toEqual([CLOCK])
  })

  test('what an effect does to a boundary that hydrates late is no mismatch', async () => {
    function Marker() {
      React.useLayoutEffect(() => document.querySelector('main div')!.setAttribute('aria-hidden', 'true'), [])
      return null
    }
    expect(
      await app.check(
        <Page>
          <Marker />
          <React.Suspense>
            <Card />
          </React.Suspense>
        </Page>,
      ),
    ).toEqual([])
  })

  test('nor is what an insertion effect does, or an effect to raw HTML that hydrates late', async () => {
    function Highlighter() {
      React.useInsertionEffect(() => document.querySelector('main')!.setAttribute('data-theme', 'dark'), [])
      React.useLayoutEffect(() => document.querySelector('code')!.append('!'), [])
      return (
        <React.Suspense>
          <pre dangerouslySetInnerHTML={{ __html: '<code>a</code>' }} />
        </React.Suspense>
      )
    }
    expect(
      await app.check(
        <Page>
          <Highlighter />
        </Page>,
      ),
    ).toEqual([])
  })

  test('beside a mismatch, an id from useId is left out in any form, and nothing else is', async () => {
    function Chart() {
      const id = React.useId()
      const bare = id.replace(/[\W_]/g, '')
      return (
        <figure className={`a chart${bare} b`} title={`${id} ${side.isServer}`}>
          <style dangerouslySetInnerHTML={{ __html: `[data-chart=chart-${id.replaceAll(':', '')}] {}` }} />
        </figure>
      )
    }
    const Room = () => <p>{side.isServer ? 'R12' : 'R13'}</p>
    expect(
      await app.check(
        <Page>
          <Chart />
          <Room />
        </Page>,
      ),
    ).toMatchObject([
      { name: 'Chart', attribute: 'title' },
      { name: 'Room', server: 'R12', client: 'R13' },
    ])
  })

  test('raw HTML that its element cannot hold is one case of invalid nesting', async () => {
    const Markdown = () => <p dangerouslySetInnerHTML={{ __html: '<p>a</p>' }} />
    expect(
      await app.check(
        <Page>
          <Markdown />
          <hr />
        </Page>,
      ),
    ).toEqual([
      { name: 'Markdown', attribute: null, server: '<p></p><p>a</p><p></p>', client: '<p><p>a</p></p>' },
    ])
    expect(descriptions()[0]).toMatch(/^<p> cannot be inside <p>/)
  })

  test('a boundary that only one side has is shown', async () => {
    const Guard = () =>
      side.isServer ? (
        <Card />
      ) : (
        <React.Suspense>
          <Card />
        </React.Suspense>
      )
    expect(
      await app.check(
        <Page>
          <Guard />
        </Page>,
      ),
    ).toMatchObject([
      { name: 'Guard', server: '<div>Card</div>', client: '<Suspense><div>Card</div></Suspense>' },
    ])
  })

  test('a URL that is empty only on the client is found', async () => {
    const Link = () => <a href={side.isServer ? '/a' : ''}>a</a>
    expect(await app.check(<Link />)).toEqual([{ name: 'Link', attribute: 'href', server: '/a', client: '' }])
  })

  test(':mismatch throws where it would find nothing because the hydration was not seen', async () => {
    const inspector = createInspector()
    app.start(app.serve(<Card />), <Card />)
    expect(() => inspector.findAll(':mismatch')).toThrow('has not hydrated yet')
    await hydrated()
    expect(inspector.findAll(':mismatch')).toEqual([])
    hydrationLog().roots = new WeakMap()
    expect(() => inspector.find('Card:not(:mismatch)')).toThrow('started after this page hydrated')
    expect(inspector.findAll('Card')).toHaveLength(1)
    inspector.dispose()
  })

  test('a boundary that the server gave up on is no mismatch', async () => {
    function BrowserOnly() {
      if (side.isServer) throw new Error('No window')
      return <Card />
    }
    expect(
      await app.check(
        <Page>
          <React.Suspense fallback="Wait">
            <BrowserOnly />
          </React.Suspense>
        </Page>,
      ),
    ).toEqual([])
  })

  test('a difference that cannot be seen is spelled out', async () => {
    const Time = () => <time>{side.isServer ? '1:00 PM' : '1:00\u202fPM'}</time>
    await app.check(<Time />)
    expect(descriptions()[0]).toContain('U+0020 on the server, U+202F on the client')
  })

  test.each([false, true])(
    'what React failed on is kept past the limit, in a boundary: %s',
    async (isLate) => {
      const Around = isLate ? React.Suspense : React.Fragment
      const all = await app.check(
        <Page>
          {Array.from({ length: 101 }, (_, key) => (
            <Theme key={key} />
          ))}
          <Around>
            <Clock />
          </Around>
        </Page>,
      )
      expect(all).toEqual([...Array.from({ length: 99 }, () => THEME), CLOCK])
    },
  )

  test('thousands are counted, and the first are kept with their texts cut', async () => {
    const long = (end: string) => 'x'.repeat(2000) + end + 'y'.repeat(2000)
    const Long = () => <p>{long(side.isServer ? 'S' : 'C')}</p>
    const [first] = await app.check(
      <Page>
        <Long />
        {Array.from({ length: 2000 }, (_, key) => (
          <Theme key={key} />
        ))}
      </Page>,
    )
    expect(first!.server).toMatch(/^…x{100}Sy{399}…$/)
    expect(hydrationNote('seen')).toBe('The page has 2,001 hydration mismatches. 100 are listed.')
  })
})
