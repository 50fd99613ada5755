import { createSvgIcon, styled } from '@mui/material'

export const ImportedPart = styled('div', { name: 'Imported', slot: 'body' })({ margin: 1 })
export const ImportedTrack = styled('span', { name: 'Imported', slot: 'Track' })({ margin: 2 })

const makeIcon = (name: string, d: string) => createSvgIcon(<path d={d} />, name)
export const dismissIcon = makeIcon('Dismiss', 'M3 3h5v5z')

export default styled('aside', { name: 'Banner' })({ margin: 3 })
