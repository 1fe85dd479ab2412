import { type Keyed, attempt } from "../values/kinds.ts";
import { failureMeant } from "./alternatives.ts";
import { type Failure, UNREADABLE } from "./failure.ts";
import { type Keys, type Structure, partAt, structureOf } from "./structure.ts";
import type { Constraint } from "./types.ts";

// The walker gives the same answer as `check`, in the same order, but keeps its stack in an array
// and says where a value fails.
//
// Every cycle in a constraint passes through a lazy one, so only visits to those are remembered. A
// value that is met again while it is still being tested is assumed to pass: a cycle is valid
// unless something on it is not. If it then fails, the passes since its start are forgotten,
// because they may rest on that assumption.

interface Visit {
  /** How many containers enclose the value, until the visit ends. */
  openAt: number | undefined;
  readonly passesBefore: number;
  state: "fresh" | "assumed" | "forgotten";
  failure: Failure | undefined;
}

export type Visits = Map<Constraint, Map<unknown, Visit>>;

interface Frame {
  readonly constraint: Constraint;
  readonly value: unknown;
  readonly keys: Keys | undefined;
  readonly visit: Visit | undefined;
  /** How many parts have been started. */
  started: number;
  /** For "any": the failure of each alternative so far. */
  misses: Failure[] | undefined;
}

/** Takes apart the recursive constraints, or all if `explains`, and calls `check` on the others. */
export function findFailure(
  root: Constraint,
  rootValue: unknown,
  visits: Visits,
  explains?: boolean,
): Failure | undefined {
  const stack: Frame[] = [];
  const passes: Visit[] = [];
  let containers = 0;

  /** Answers at once, or pushes a frame that will. */
  function enter(constraint: Constraint, value: unknown): Failure | undefined {
    const structure = structureOf(constraint);
    if (!(explains ? structure.parts : structure.isRecursive))
      return constraint.check(value) ? undefined : { constraint, value };
    let keys: Keys | undefined;
    let visit: Visit | undefined;
    if (structure.keysOf) {
      keys = attempt(structure.keysOf, value);
      if (!keys) return { constraint, value };
      containers++;
    } else if (structure.mode === "lazy") {
      const byValue = visits.get(constraint) ?? new Map<unknown, Visit>();
      visit = byValue.get(value);
      if (visit && visit.state !== "forgotten") {
        if (visit.openAt === containers) {
          throw new TypeError(`${constraint} refers to itself outside any container`);
        }
        visit.state = "assumed";
        return visit.failure;
      }
      visit = {
        openAt: containers,
        passesBefore: passes.length,
        state: "fresh",
        failure: undefined,
      };
      visits.set(constraint, byValue.set(value, visit));
    }
    stack.push({ constraint, value, keys, visit, started: 0, misses: undefined });
    return undefined;
  }

  function leave({ keys, visit }: Frame, failure?: Failure): Failure | undefined {
    stack.pop();
    if (keys) containers--;
    if (visit) {
      visit.openAt = undefined;
      visit.failure = failure;
      if (!failure) passes.push(visit);
      else if (visit.state === "assumed") {
        for (const pass of passes.splice(visit.passesBefore)) pass.state = "forgotten";
      }
    }
    return failure;
  }

  /** Takes the answer of the frame's latest part, then ends the frame or starts its next part. */
  function advance(frame: Frame, failure: Failure | undefined): Failure | undefined {
    const { constraint, value, keys, started } = frame;
    const { parts, mode, read, kind } = structureOf(constraint) as Required<Structure>;
    if (started > 0) {
      if (mode === "not") return leave(frame, failure ? undefined : { constraint, value });
      if (mode === "any") {
        if (!failure) return leave(frame);
        if (explains) (frame.misses ??= []).push(failure);
      } else if (failure) {
        if (!keys) return leave(frame, kind === "Message" ? { constraint, value } : failure);
        const path = { constraint, container: value, keys, index: started - 1, rest: failure.path };
        return leave(frame, { ...failure, path });
      }
    }
    if (started === (keys ?? parts()).length) {
      if (mode !== "any") return leave(frame);
      const meant = frame.misses && failureMeant(constraint, value, frame.misses);
      return leave(frame, meant ?? { constraint, value });
    }
    const part = partAt(parts(), frame.started++);
    let item = value;
    try {
      if (keys) item = read(value as Keyed, keys[started] ?? started);
    } catch {
      return { constraint: part, value: UNREADABLE };
    }
    return enter(part, item);
  }

  let failure = enter(root, rootValue);
  while (stack.length > 0) failure = advance(stack[stack.length - 1] as Frame, failure);
  return failure;
}
