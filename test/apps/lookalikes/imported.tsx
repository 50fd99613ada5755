import { styled } from '@mui/material'

export const ImportedPart = styled('div', { name: 'Imported', slot: 'body' })({ margin: 1 })
