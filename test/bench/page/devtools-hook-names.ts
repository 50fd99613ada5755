import * as hookNames from 'react-devtools-inline/hookNames'

localStorage.setItem('React::DevTools::parseHookNames', 'true')
Object.assign(globalThis, { loadHookNames: async () => hookNames })
