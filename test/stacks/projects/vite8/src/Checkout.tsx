import { useForm } from 'react-hook-form'
import { useBasket } from './data'

export const Checkout = () => {
  const titles = useBasket((basket) => basket.titles)
  const form = useForm({ defaultValues: { street: '' } })
  return (
    <form onSubmit={form.handleSubmit(() => form.reset())}>
      <input aria-label="Street" {...form.register('street')} />
      <button>Order {titles.length} books</button>
    </form>
  )
}
