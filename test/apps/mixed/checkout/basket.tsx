import { Component, forwardRef, memo, PureComponent, type ReactNode } from 'react'

export default class Basket extends Component<{ children: ReactNode }> {
  override render() {
    return <section aria-label="Basket">{this.props.children}</section>
  }
}

export const Price = memo(({ cents }: { cents: number }) => <data value={cents}>€{cents / 100}</data>)

export const Quantity = memo(
  forwardRef<HTMLInputElement>(function Quantity(_, ref) {
    return <input ref={ref} type="number" aria-label="Quantity" />
  }),
  () => true,
)

class BaseField extends PureComponent {
  label = 'Field'

  override render() {
    return <input aria-label={this.label} />
  }
}

export class CouponField extends BaseField {
  override label = 'Coupon'
}

export const Total = class extends Component {
  override render() {
    return <output>Total</output>
  }
}
