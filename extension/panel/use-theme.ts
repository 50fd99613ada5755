import { useEffect, useState } from 'react'

type ThemeListener = (name: string) => void

/** Chromium has the first, Firefox the second. */
interface ThemeEvents {
  setThemeChangeHandler?(listener?: ThemeListener): void
  onThemeChanged?: chrome.events.Event<ThemeListener>
}

export function useTheme(): 'light' | 'dark' {
  const [name, setName] = useState<string>(chrome.devtools.panels.themeName)
  useEffect(() => {
    const panels = chrome.devtools.panels as ThemeEvents
    panels.setThemeChangeHandler?.(setName)
    panels.onThemeChanged?.addListener(setName)
    return () => {
      panels.setThemeChangeHandler?.()
      panels.onThemeChanged?.removeListener(setName)
    }
  }, [])
  return name === 'dark' ? 'dark' : 'light'
}
