import { PictureInPicture2 } from 'lucide-react'
import { useMemo, type ReactNode } from 'react'
import { Panel } from '../panel/Panel.tsx'
import type { Shell } from '../panel/shell.ts'
import { IconButton } from '../panel/widgets/IconButton.tsx'
import type { ShellProps } from './Dock.tsx'

/** The panel, in a window of its own. */
export function WindowPanel({ client, abilities, onMove, onQueryChange, panel }: ShellProps): ReactNode {
  const shell = useMemo<Shell>(
    () => ({
      ...abilities,
      toolbar: <IconButton icon={PictureInPicture2} label="Move back into the page" onClick={onMove} />,
    }),
    [abilities, onMove],
  )
  return <Panel client={client} shell={shell} onQueryChange={onQueryChange} ref={panel} />
}
