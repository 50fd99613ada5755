const ReceiptLine = ({ text }: { text: string }) => <li className="line">{text}</li>

const Receipt = () => (
  <ul aria-label="Receipt">
    <ReceiptLine text="Paid" />
  </ul>
)

export default Receipt
