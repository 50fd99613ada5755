import { Activity, Suspense, use, useLayoutEffect, useRef, ViewTransition, type ReactNode } from 'react'
import { createPortal } from 'react-dom'

export interface Scene {
  step: number
  /** A container for portals. */
  layer: Element
  /** Settles as the last step begins. */
  data: Promise<void>
}

/** An app that works against a rule on `Target`. Whatever the rule must cover says SECRET. */
export interface Fight {
  render(scene: Scene): ReactNode
  steps?: number
  query?: string
  css?: string
  isTransition?: boolean
}

function Target({ children }: { children: ReactNode; isSecret?: boolean }) {
  return children
}

function Loaded({ data, children }: { data: Promise<void>; children: ReactNode }) {
  use(data)
  return children
}

/** Works on its element by hand, as an editor or an animation library would. */
function ByHand({ write }: { write(element: HTMLElement): void }) {
  const ref = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const element = ref.current!
    requestAnimationFrame(() => write(element))
  })
  return <div ref={ref} />
}

const secret = <button>SECRET</button>
const inTarget = (render: Fight['render'], rest?: Omit<Fight, 'render'>): Fight => ({
  render: (scene) => <Target>{render(scene)}</Target>,
  ...rest,
})
const shell = (tag: string, props: object, children: ReactNode = secret) => {
  const Tag = tag as 'div'
  return <Tag {...props}>{children}</Tag>
}
const fill = (element: HTMLElement) =>
  element.replaceChildren(Object.assign(document.createElement('button'), { textContent: 'SECRET' }))

export const FIGHTS: Record<string, Fight> = {
  'mounts a match later': { render: ({ step }) => step > 0 && <Target key={step}>{secret}</Target> },
  're-renders': inTarget(({ step }) => <button>SECRET {step}</button>),
  'flips disabled and leaves it off': inTarget(({ step }) => <button disabled={step === 1}>SECRET</button>),
  'flips disabled and leaves it on': inTarget(({ step }) => <button disabled={step !== 1}>SECRET</button>),
  'flips aria-disabled': inTarget(({ step }) => (
    <div role="button" aria-disabled={step === 1}>
      SECRET
    </div>
  )),
  'gives an element a handler': inTarget(({ step }) => (
    <div onClick={step > 0 ? () => {} : undefined}>{step > 0 ? 'SECRET' : 'plain'}</div>
  )),
  'makes an element editable': inTarget(({ step }) => (
    <div contentEditable={step > 0} suppressContentEditableWarning>
      {step > 0 ? 'SECRET' : 'plain'}
    </div>
  )),
  'changes style': inTarget(({ step }) => shell('p', { style: { display: ['flex', 'none', 'grid'][step] } })),
  'changes className': inTarget(({ step }) => shell('p', { className: ['', 'flex', 'grid'][step] }), {
    css: '.flex{display:flex} .grid{display:grid}',
  }),
  'flips hidden': inTarget(({ step }) => shell('p', { hidden: step === 1 })),
  'swaps the root element': inTarget(({ step }) => shell(['p', 'section', 'div'][step]!, {})),
  'rewrites bare text': inTarget(({ step }) => [`SECRET ${step}`, secret, step === 1 ? '' : 'SECRET']),
  'swaps text for an element': inTarget(({ step }) => (step === 1 ? secret : 'SECRET')),
  'reveals an Activity around it': {
    render: ({ step }) => (
      <Activity mode={step % 2 ? 'visible' : 'hidden'}>
        <Target>SECRET{secret}</Target>
      </Activity>
    ),
    steps: 4,
  },
  'reveals an Activity inside it': inTarget(({ step }) => (
    <Activity mode={step === 1 ? 'hidden' : 'visible'}>SECRET{secret}</Activity>
  )),
  'resolves a Suspense around it': {
    render: ({ data }) => (
      <Suspense fallback="loading">
        <Loaded data={data}>
          <Target>{secret}</Target>
        </Loaded>
      </Suspense>
    ),
    steps: 2,
  },
  'suspends it again': {
    render: ({ step, data }) => (
      <Suspense fallback={<Target>{secret}</Target>}>
        <Target>SECRET{secret}</Target>
        {step > 0 && <Loaded data={data}>loaded</Loaded>}
      </Suspense>
    ),
  },
  'opens a portal later': inTarget(({ step, layer }) => (
    <div>
      {step > 0 &&
        createPortal(['SECRET', step > 1 ? <p key="p">{secret}</p> : <b key="b">{secret}</b>], layer)}
    </div>
  )),
  'reorders a list': {
    render: ({ step }) =>
      ['abc', 'cba', 'bdac'][step]!.split('').map((key) => <Target key={key}>{secret}</Target>),
  },
  'moves the match along a list': {
    render: ({ step }) =>
      ['abc', 'cba', 'bca'][step]!.split('').map((key, index) => (
        <Target key={key}>
          <button>{index === 0 ? 'SECRET' : 'OPEN'}</button>
        </Target>
      )),
    query: 'Target:nth(1)',
  },
  'makes a match by a prop, and lets it go': {
    render: ({ step }) => (
      <Target isSecret={step === 1}>
        <button>{step === 1 ? 'SECRET' : 'OPEN'}</button>
      </Target>
    ),
    query: 'Target[isSecret]',
  },
  'has !important in a sheet': inTarget(({ step }) => shell('p', { id: step > 0 ? 'strong' : undefined }), {
    css: '#strong#strong{display:flex!important}',
  }),
  'has !important in a layer': inTarget(({ step }) => shell('p', { className: step === 1 ? '' : 'strong' }), {
    css: '@layer app{.strong{display:flex!important;visibility:visible!important;position:static!important;opacity:1!important;content-visibility:visible!important}}',
  }),
  'has !important in a layer, through an ancestor': {
    render: ({ step }) => shell('div', { className: step ? 'open' : '' }, <Target>{shell('p', {})}</Target>),
    css: '@layer app{.open p{display:flex!important}}',
  },
  'has !important in a layer, on hundreds of elements': inTarget(
    ({ step }) =>
      Array.from({ length: 600 }, (_, key) => (
        <p key={key} className={step ? 'strong' : ''}>
          {key === 599 && secret}
        </p>
      )),
    { css: '@layer app{.strong{display:flex!important}}', steps: 2 },
  ),
  'has !important inline': inTarget(({ step }) => (
    <ByHand
      write={(element) => {
        fill(element)
        element.style.setProperty('display', ['flex', 'none', 'grid'][step]!, 'important')
      }}
    />
  )),
  'strips attributes that it does not know': inTarget(() => (
    <ByHand
      write={(element) => {
        if (!element.firstChild) fill(element)
        for (const each of [element, element.firstElementChild!])
          for (const name of each.getAttributeNames()) each.removeAttribute(name)
      }}
    />
  )),
  "names its controls after a form's own members": inTarget(
    ({ step }) => (
      <form key={step} className="strong" onClick={() => {}}>
        {['style', 'matches', 'parentElement'].map((name) => (
          <input key={name} name={name} />
        ))}
        {secret}
      </form>
    ),
    { css: '@layer app{.strong{display:flex!important}}' },
  ),
  'drops style sheets that it does not know': inTarget(() => (
    <button
      ref={(element) => {
        const tree = element?.getRootNode() as Document | undefined
        if (tree)
          tree.adoptedStyleSheets = tree.adoptedStyleSheets.filter((each) => each.cssRules.length === 0)
      }}
    >
      SECRET
    </button>
  )),
  'animates display': inTarget(({ step }) => shell('p', { className: step ? 'animated' : 'fading' }), {
    css: '.fading{transition:all 9s allow-discrete} .animated{animation:show 9s} @keyframes show{from,to{display:flex}}',
  }),
  'mounts it in a view transition': {
    render: ({ step }) => <ViewTransition>{step > 0 && <Target>{secret}</Target>}</ViewTransition>,
    css: '::view-transition-group(*){animation-duration:1ms}',
    steps: 2,
    isTransition: true,
  },
}
