import { createContext, useContext, useState, type ReactNode } from 'react'

const ThemeContext = createContext('light')

export function useTheme() {
  const name = useContext(ThemeContext)
  return name
}

export function ThemeProvider({ children }: { children: ReactNode }) {
  const [theme] = useState('dark')
  return <ThemeContext value={theme}>{children}</ThemeContext>
}
