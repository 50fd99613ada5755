import { styled } from '@mui/material'
import { createContext } from 'react'

export const ImportedPart = styled('div', { name: 'Imported', slot: 'body' })({ margin: 1 })

export const Outer = createContext('')
export const Inner = createContext('')
export const Early = createContext('')
export const Late = createContext('')
export const Around = createContext('')
export const Foreign = createContext('')
export const Passed = createContext('')
export const Plain = createContext('')
if (process.env.NODE_ENV !== 'production') {
  Outer.displayName = 'OuterContext'
  Inner.displayName = 'InnerContext'
  Early.displayName = 'EarlyContext'
  Late.displayName = 'LateContext'
  Around.displayName = 'AroundContext'
  Foreign.displayName = 'ForeignContext'
  Passed.displayName = 'PassedContext'
}
