import { ArrayOf, Maybe, Shape } from "fp-equal.macro";

const Order = Shape({
  status: String,
  items: ArrayOf({ name: String, price: Number }),
  coupon: Maybe(String),
});

function route(order: unknown): string {
  if (order is not Order) return "reject";
  // From here on, TypeScript knows the order's type.
  if (order.status not elem ["paid", "packed"]) return "wait";

  const total = order.items.reduce((sum, x) => sum + x.price, 0);
  const rate = order.coupon equ "HALF" ? 0.5 : 1;
  return `ship, and charge ${total * rate}`;
}

const tea = { name: "tea", price: 8 };
const mug = { name: "mug", price: 12 };

console.log(route({ status: "paid", items: [tea, mug] }));
console.log(route({ status: "paid", items: [mug], coupon: "HALF" }));
console.log(route({ status: "new", items: [tea] }));
console.log(route({ status: "paid", items: [{ name: "tea" }] }));
