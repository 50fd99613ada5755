// Each stands where another part or context could be, and some carry the other's class.
import { Badge, createTheme, Slider, styled } from '@mui/material'
import type { Context, ReactNode } from 'react'
import * as parts from './parts.tsx'
import { Around, Early, Foreign, Inner, Late, Outer, Plain } from './parts.tsx'

const OwnThumb = styled('span', { name: 'Own', slot: 'Thumb' })({ margin: 2 })
const UnnamedRail = styled('span')({ margin: 3 })
const ThemedBadge = styled('span', { name: 'Themed', slot: 'Badge' })({ margin: 4 })
const LocalPart = styled('div', { name: 'Local' })({ margin: 5 })
const Restyled = styled(LocalPart)({ margin: 6 })
const Labelled = styled('p', { name: 'Labelled' })({ margin: 7 })
Labelled.displayName = 'ChosenName'

export const theme = createTheme({
  components: { MuiBadge: { defaultProps: { slots: { badge: ThemedBadge } } } },
})

function OwnSlots() {
  return <Slider slots={{ thumb: OwnThumb, rail: UnnamedRail }} />
}

function EitherPart({ isLocal }: { isLocal?: boolean }) {
  return isLocal ? <LocalPart /> : <parts.ImportedPart />
}

function Nested() {
  return (
    <Outer.Provider value="outer">
      <Inner.Provider value="inner">
        <Inner.Consumer>{(value) => value}</Inner.Consumer>
      </Inner.Provider>
    </Outer.Provider>
  )
}

function InsideOut() {
  const inside = <Early.Provider value="early" />
  return <Late.Provider value="late">{inside}</Late.Provider>
}

function WithRenderProp({ render }: { render: () => ReactNode }) {
  return <Around.Provider value="own">{render()}</Around.Provider>
}

function Shadowing({ Foreign }: { Foreign: Context<string> }) {
  return <Foreign.Provider value="passed" />
}

function Unnamed() {
  return <Plain.Provider value="plain" />
}

export function Lookalikes() {
  return (
    <>
      <OwnSlots />
      <Badge badgeContent={2} />
      <EitherPart />
      <Restyled />
      <Labelled />
      <Nested />
      <InsideOut />
      <WithRenderProp render={() => <Foreign.Provider value="foreign" />} />
      <Shadowing Foreign={parts.Passed} />
      <Unnamed />
    </>
  )
}
