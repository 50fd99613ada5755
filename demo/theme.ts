import { createTheme, type Theme } from '@mui/material'

/** A container query, since a docked overlay narrows the app and leaves the viewport as it is. */
export const WIDE = '@container (min-width: 1100px)'

export const theme: Theme = createTheme({
  cssVariables: true,
  colorSchemes: {
    light: {
      palette: {
        primary: { main: '#4f46e5' },
        success: { main: '#15803d' },
        warning: { main: '#b45309' },
        info: { main: '#0369a1' },
        background: { default: '#f6f7fb', paper: '#ffffff' },
        text: { primary: '#171a26', secondary: '#5d6478' },
        divider: '#e3e5ee',
      },
    },
    dark: {
      palette: {
        primary: { main: '#a5b4fc' },
        success: { main: '#6ee7a0' },
        warning: { main: '#fbbf54' },
        info: { main: '#7dd3fc' },
        background: { default: '#101219', paper: '#191c26' },
        text: { primary: '#e9ebf3', secondary: '#9ca3b7' },
        divider: '#2b2f3e',
      },
    },
  },
  shape: { borderRadius: 8 },
  typography: {
    fontFamily: 'Inter, system-ui, sans-serif',
    fontSize: 13,
    h1: { fontSize: '1.25rem', fontWeight: 650 },
    h2: { fontSize: '0.95rem', fontWeight: 600 },
    button: { textTransform: 'none', fontWeight: 600 },
  },
  components: {
    MuiButton: { defaultProps: { size: 'small', disableElevation: true } },
    MuiCard: { defaultProps: { variant: 'outlined' } },
    MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
    MuiTextField: { defaultProps: { size: 'small', fullWidth: true } },
    MuiTableCell: {
      styleOverrides: {
        root: { borderColor: 'var(--mui-palette-divider)', whiteSpace: 'nowrap', paddingInline: 14 },
        head: { color: 'var(--mui-palette-text-secondary)' },
      },
    },
  },
})
