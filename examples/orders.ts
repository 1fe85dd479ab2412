import { All, ArrayOf, Maybe, NumGT, Shape } from "fp-equal.macro";

const Order = Shape({
  status: String,
  total: All(Number, NumGT(0)),
  items: ArrayOf(String),
  coupon: Maybe(String),
});

function route(order: unknown): string {
  if (order is not Order) return "reject";
  if (order.status not elem ["paid", "packed"]) return "wait";
  if (order.total >= 100 && order.coupon equ "GIFT100") return "gift-wrap";
  return `ship ${order.items.join(" and ")}`;
}

const inbox = [
  { status: "paid", total: 25, items: ["tea", "mug"] },
  { status: "packed", total: 100, items: ["kettle"], coupon: "GIFT100" },
  { status: "new", total: 5, items: ["spoon"] },
  { status: "paid", total: -1, items: [] },
];
for (const order of inbox) console.log(route(order));
