import { type Customer, CUSTOMERS } from '../customers/customers.ts'

export type OrderStatus = 'paid' | 'pending' | 'shipped' | 'refunded'

export interface Order {
  number: number
  customer: Customer
  status: OrderStatus
  total: number
}

export type OrderAction = { type: 'refund'; number: number } | { type: 'receive' }

export const SAMPLE_ORDERS: Order[] = [
  { number: 1045, customer: CUSTOMERS.lorem, status: 'pending', total: 2180 },
  { number: 1044, customer: CUSTOMERS.example, status: 'paid', total: 640 },
  { number: 1043, customer: CUSTOMERS.foobar, status: 'pending', total: 95 },
  { number: 1042, customer: CUSTOMERS.acme, status: 'paid', total: 1290 },
  { number: 1041, customer: CUSTOMERS.sample, status: 'shipped', total: 310 },
  { number: 1040, customer: CUSTOMERS.placeholder, status: 'refunded', total: 475 },
  { number: 1039, customer: CUSTOMERS.acme, status: 'shipped', total: 3420 },
  { number: 1038, customer: CUSTOMERS.example, status: 'pending', total: 860 },
]

const MAX_ORDERS = 30

/** Made from its number and not at random, so that every run is the same. */
function nextOrder(orders: Order[]): Order {
  const number = (orders[0]?.number ?? 0) + 1
  const customers: Customer[] = Object.values(CUSTOMERS)
  return {
    number,
    customer: customers[number % customers.length]!,
    status: number % 2 === 0 ? 'pending' : 'paid',
    total: 80 + ((number * 37) % 50) * 35,
  }
}

export function ordersReducer(orders: Order[], action: OrderAction): Order[] {
  switch (action.type) {
    case 'refund':
      return orders.map((order) =>
        order.number === action.number ? { ...order, status: 'refunded' } : order,
      )
    case 'receive':
      return [nextOrder(orders), ...orders].slice(0, MAX_ORDERS)
  }
}

export function revenueOf(orders: Order[]): number {
  return orders.reduce((sum, order) => (order.status === 'refunded' ? sum : sum + order.total), 0)
}
