import { Badge, createSvgIcon, createTheme, Slider, styled, ThemeProvider } from '@mui/material'
import * as imported from './imported.tsx'
import { Notice, Variant } from './variants.tsx'

const { default: LateIcon } = await import('./late-icon.tsx')
const TwinIcon = createSvgIcon(<path d="M1 1h5v5z" />, 'Twin')
const Spinner = createSvgIcon(<path d="M2 2h5v5z" className={'a'.concat(' ', 'spin')} />, 'Spinner')

const Drawn = createSvgIcon(<path d="M3 3h5v5z" />, 'Drawn')
const Dismiss = imported.dismissIcon

const OwnThumb = styled('span', { name: 'Own', slot: 'Thumb' })({ margin: 2 })
const UnnamedRail = styled('span')({ margin: 3 })
const ThemedBadge = styled('span', { name: 'Themed', slot: 'Badge' })({ margin: 4 })
const LocalPart = styled('div', { name: 'Local' })({ margin: 5 })
const Restyled = styled(LocalPart)({ margin: 6 })
const Labelled = styled('p', { name: 'Labelled' })({ margin: 7 })
Labelled.displayName = 'ChosenName'
const Pill = styled('q', { name: 'Pill', slot: 'Root' })({ margin: 8 })
if (process.env.NODE_ENV !== 'production') Pill.displayName = 'ChosenInDevelopment'

const theme = createTheme({ components: { MuiBadge: { defaultProps: { slots: { badge: ThemedBadge } } } } })
const data = Array.from({ length: 400 }, (_, value) => ({ value }))

function OwnSlots() {
  return <Slider marks={data} max={400} slots={{ thumb: OwnThumb, rail: UnnamedRail }} />
}

function EitherPart({ isLocal }: { isLocal?: boolean }) {
  return isLocal ? <LocalPart /> : <imported.ImportedPart />
}

function Pills() {
  return <Pill />
}

function WrappedTrack(props: object) {
  return <imported.ImportedTrack {...props} />
}

function OwnIcon() {
  return <Spinner />
}
OwnIcon.muiName = 'SvgIcon'

export function Parts() {
  return (
    <ThemeProvider theme={theme}>
      <OwnSlots />
      <Badge badgeContent={2} />
      <EitherPart />
      <Slider slots={{ track: WrappedTrack }} />
      <Notice isWide />
      <Variant isCompact />
      <OwnIcon />
      <Dismiss />
      <Drawn />
      <Pills />
      <section>
        <Restyled />
        <Labelled />
        <Spinner />
      </section>
      <LateIcon />
      <TwinIcon />
    </ThemeProvider>
  )
}
