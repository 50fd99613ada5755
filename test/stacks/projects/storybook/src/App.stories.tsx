import { App } from './App'

export default { title: 'Shop', component: App }

export const Orders = {}
