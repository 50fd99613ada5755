import { styled } from '@mui/material'
import Banner from './imported.tsx'

const Inline = styled('aside', { name: 'Inline' })({ margin: 1 })
const PanelRoot = styled('nav', { name: 'Panel', slot: 'Root' })({ margin: 2 })
const PanelCompact = styled('nav', { name: 'Panel', slot: 'Compact' })({ margin: 3 })

export function Notice({ isWide }: { isWide: boolean }) {
  return isWide ? <Banner /> : <Inline />
}

export function Variant({ isCompact }: { isCompact: boolean }) {
  const Root = isCompact ? PanelCompact : PanelRoot
  return <Root className="Panel-root" />
}
