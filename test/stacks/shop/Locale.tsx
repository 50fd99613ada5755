import { createContext, createElement, type ReactNode } from 'react'

const LanguageContext = createContext('en')
const CurrencyContext = createContext('EUR')
const contexts = new Map([
  [LanguageContext, 'de'],
  [CurrencyContext, 'CHF'],
])

// Nothing at this call shows which context it is given.
export function Locale({ children }: { children: ReactNode }) {
  return [...contexts].reduce((inner, [type, value]) => createElement(type, { value }, inner), children)
}
