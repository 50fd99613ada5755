/** @jsxRuntime classic */
import fc from 'fast-check'
import type { ReactNode } from 'react'
import { expect, test } from 'vitest'
import { onHydratingReacts, React, side } from './hydrate.ts'

interface Spec {
  kind: 'div' | 'span' | 'section' | 'fragment' | 'boundary' | 'text'
  hasId: boolean
  children: Spec[]
}

const CHANGES = ['nothing', 'text', 'class', 'style', 'boolean', 'added', 'removed', 'tag'] as const
type Change = (typeof CHANGES)[number]

const { tree } = fc.letrec<{ tree: Spec }>((tie) => ({
  tree: fc.record({
    kind: fc.constantFrom('div', 'span', 'section', 'fragment', 'boundary', 'text'),
    hasId: fc.boolean(),
    children: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.constant([]),
      fc.array(tie('tree'), { minLength: 1, maxLength: 4 }),
    ),
  }),
}))

/** The one component that differs, and what must be reported of it. */
function Changed({ change }: { change: Change }): ReactNode {
  const is = (kind: Change) => change === kind && !side.isServer
  const Tag = is('tag') ? 'i' : 'b'
  return (
    <span>
      {is('added') && <u>new</u>}
      <Tag className={is('class') ? 'b' : 'a'} style={{ width: is('style') ? 2 : 1 }} hidden={is('boolean')}>
        {is('text') ? 'after' : 'before'}
      </Tag>
      {!is('removed') && <s>old</s>}
    </span>
  )
}

const EXPECTED: Record<Change, [attribute: string | null, server: unknown, client: unknown] | null> = {
  nothing: null,
  text: [null, 'before', 'after'],
  class: ['class', 'a', 'b'],
  style: ['style', 'width:1px', 'width:2px'],
  boolean: ['hidden', '', 'hidden'],
  added: [null, '', '<u>new</u>'],
  removed: [null, '<s>old</s>', ''],
  tag: [null, expect.stringMatching(/^<b .*>before<\/b>$/), expect.stringMatching(/^<i .*>before<\/i>$/)],
}

function Part({
  spec: { kind: Kind, hasId, children },
  host,
  change,
}: {
  spec: Spec
  host: Spec
  change: Change
}): ReactNode {
  const id = React.useId()
  const inside = children.map((child, key) =>
    child === host ? (
      <Changed key={key} change={change} />
    ) : (
      <Part key={key} spec={child} host={host} change={change} />
    ),
  )
  if (Kind === 'text')
    return (
      <>
        a & b{inside}
        {children.length}
      </>
    )
  if (Kind === 'fragment') return inside
  if (Kind === 'boundary') return <React.Suspense fallback="Wait">{inside}</React.Suspense>
  return (
    <Kind id={hasId ? id : undefined} style={{ order: children.length }}>
      {inside}
    </Kind>
  )
}

const descendants = (spec: Spec): Spec[] => spec.children.flatMap((child) => [child, ...descendants(child)])

onHydratingReacts((app) => {
  test('a random tree with one change or none has exactly that mismatch', async () => {
    const input = [
      fc.array(tree, { minLength: 1, maxLength: 4 }),
      fc.nat(),
      fc.constantFrom(...CHANGES),
    ] as const
    const property = fc.asyncProperty(...input, async (children, place, change) => {
      app.reset()
      const spec: Spec = { kind: 'div', hasId: true, children }
      const all = descendants(spec)
      const [attribute, server, client] = EXPECTED[change] ?? []
      expect(await app.check(<Part spec={spec} host={all[place % all.length]!} change={change} />)).toEqual(
        change === 'nothing' ? [] : [{ name: 'Changed', attribute, server, client }],
      )
    })
    await fc.assert(property, { numRuns: 60 })
  })
})
