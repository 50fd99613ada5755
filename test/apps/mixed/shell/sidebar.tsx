import { memo, type ComponentType, type ReactNode } from 'react'

function Sidebar({ children }: { children: ReactNode }) {
  return <aside>{children}</aside>
}

/** header.tsx has one of this name too. */
export function Title() {
  return <h2>Sections</h2>
}

export const Menu = ({ onPick }: { onPick: () => void }): ReactNode => <menu onClick={onPick} />

export const List = <Item,>({ items }: { items: Item[] }) => <ol>{items.length}</ol>

export const Avatar = memo(function RoundPicture() {
  return <i>Me</i>
})

export const Labelled = () => <em>Labelled</em>
Labelled.displayName = 'Chosen label'

function withTracking(Inner: ComponentType) {
  return function Tracker() {
    return <Inner />
  }
}

function Advert() {
  return <q>Buy more</q>
}

export const Tracked = withTracking(Advert)

export const columns = { Cell: () => <small>Cell</small> }

export default Sidebar
