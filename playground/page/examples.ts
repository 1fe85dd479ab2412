import equality from "text:examples/equality.ts";
import operators from "text:examples/operators.ts";
import order from "text:examples/order.ts";
import reducer from "text:examples/reducer.ts";

export interface Example {
  fragment: string;
  title: string;
  code: string;
}

export const EXAMPLES: [Example, ...Example[]] = [
  { fragment: "#order", title: "Validating an order", code: order },
  { fragment: "#reducer", title: "A reducer with match", code: reducer },
  { fragment: "#operators", title: "Vectors and pipelines", code: operators },
  { fragment: "#equality", title: "Deep equality", code: equality },
];
