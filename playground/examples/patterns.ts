type Reply =
  | { status: "ok"; items: string[] }
  | { status: "moved"; to: string }
  | { status: "denied" | "failed"; reason: string };

// Without a case for "moved", the type check fails. Try it.
// Point at a name to see its type.
const describe = (reply: Reply) => match (reply) {
  case ({ status: "ok", items: [] }) => "nothing",
  case ({ status: "ok", items: [const only] }) => `just ${only}`,
  case ({ items: [const a, ...const rest] }) => `${a}, +${rest.length}`,
  case ({ const to }) if (to.startsWith("/")) => `see ${to}`,
  case ({ status: "moved" }) => "on another site",
  case ({ status: "denied" or "failed", const reason }) => reason,
};

console.log(describe({ status: "ok", items: ["tea"] }));
console.log(describe({ status: "ok", items: ["tea", "mug", "pot"] }));
console.log(describe({ status: "moved", to: "/shop" }));
console.log(describe({ status: "denied", reason: "log in first" }));
