import './inspect'
import { createRoot } from 'react-dom/client'
import { App } from './App'
import { Settings } from './Settings'

createRoot(document.querySelector('#root')!).render(
  <>
    <App />
    <Settings />
  </>,
)
