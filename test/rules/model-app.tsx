import { memo, type ReactElement } from 'react'
import { createPortal } from 'react-dom'
import { NAMES, type Spec } from './model.ts'

export interface Host {
  /** A container for portals. */
  layer: Element
  /** By id. */
  renders: Record<number, number>
}

interface Props {
  id: string
  flag: boolean
  spec: Spec
  host: Host
}

// Never updated, so that the bare text is the only leaf that a change of text touches.
const ICON = <i />

function render({ spec, host }: Props) {
  host.renders[spec.id] = (host.renders[spec.id] ?? 0) + 1
  const { id, shape, display } = spec
  const content = (
    <>
      {`(${id}say${spec.text})`}
      <button name={`n${id}`} value={`${spec.flag}`} disabled={spec.appDisabled} style={{ display }}>
        {ICON}
      </button>
      {spec.children.map((child) => elementOf(child, host))}
    </>
  )
  if (shape === 'fragment') return content
  if (shape === 'portal') return createPortal(content, host.layer)
  const Tag = shape
  return <Tag className={display}>{content}</Tag>
}

const COMPONENTS = Object.fromEntries(
  NAMES.map((displayName) => [displayName, Object.assign(memo(render), { displayName })]),
)

export function elementOf(spec: Spec, host: Host): ReactElement {
  const Component = COMPONENTS[spec.name]!
  return <Component key={spec.id} id={`n${spec.id}`} flag={spec.flag} spec={spec} host={host} />
}
