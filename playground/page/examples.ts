import equality from "text:examples/equality.ts";
import operators from "text:examples/operators.ts";
import order from "text:examples/order.ts";
import patterns from "text:examples/patterns.ts";
import reducer from "text:examples/reducer.ts";
import standard from "text:examples/standard.ts";

export interface Example {
  fragment: string;
  title: string;
  code: string;
}

export const EXAMPLES: [Example, ...Example[]] = [
  { fragment: "#order", title: "Validating an order", code: order },
  { fragment: "#patterns", title: "Patterns with names", code: patterns },
  { fragment: "#reducer", title: "A reducer with match", code: reducer },
  { fragment: "#standard", title: "The standard operators", code: standard },
  { fragment: "#operators", title: "Operators of your own", code: operators },
  { fragment: "#equality", title: "Deep equality", code: equality },
];
