import { createContext } from 'react'

export const Outer = createContext('')
export const Inner = createContext('')
export const Early = createContext('')
export const Late = createContext('')
export const Around = createContext('')
export const Foreign = createContext('')
export const Passed = createContext('')
export const Optional = createContext('')
export const FromHook = createContext('')
export const Session = createContext('')
export const Locale = createContext('')
export const Aside = createContext('')
export const FromChildren = createContext('')
export const Plain = createContext('')

if (process.env.NODE_ENV !== 'production') {
  Outer.displayName = 'OuterContext'
  Inner.displayName = 'InnerContext'
  Early.displayName = 'EarlyContext'
  Late.displayName = 'LateContext'
  Around.displayName = 'AroundContext'
  Foreign.displayName = 'ForeignContext'
  Passed.displayName = 'PassedContext'
  Optional.displayName = 'OptionalContext'
  FromHook.displayName = 'FromHookContext'
  Session.displayName = 'SessionContext'
  Locale.displayName = 'LocaleContext'
  Aside.displayName = 'AsideContext'
  FromChildren.displayName = 'FromChildrenContext'
}
