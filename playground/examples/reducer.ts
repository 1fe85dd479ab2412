type Cart = readonly string[];

type Action =
  | { type: "add"; item: string }
  | { type: "remove"; item: string }
  | { type: "clear" }
  | { type: "checkout" };

// Leave out a case, and the type check reports it.
function reduce(cart: Cart, action: Action): Cart {
  return match (action : is) {
    case ({ type: "add" }) if (action.item elem cart) => cart,
    case ({ type: "add" }) => [...cart, action.item],
    case ({ type: "remove" }) => cart.filter((x) => x !== action.item),
    case ({ type: "clear" }), case ({ type: "checkout" }) => [],
  };
}

const actions: Action[] = [
  { type: "add", item: "tea" },
  { type: "add", item: "mug" },
  { type: "add", item: "tea" },
  { type: "remove", item: "tea" },
  { type: "checkout" },
];

let cart: Cart = [];
for (const action of actions) {
  cart = reduce(cart, action);
  console.log(action.type, cart);
}
