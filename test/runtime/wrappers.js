import { reactive, readonly, shallowReactive } from "@vue/reactivity";
import { Immer, enableMapSet } from "immer";
import { observable } from "mobx";

enableMapSet();
const immer = new Immer({ autoFreeze: false });

/** Each puts an object, array, Set or Map behind a library's stand-in. */
export const WRAPPERS = {
  "Vue's reactive": reactive,
  "Vue's shallowReactive": shallowReactive,
  "Vue's readonly": (value) => readonly(reactive(value)),
  "MobX's observable": (value) => observable(value),
  "Immer's draft": (value) => immer.createDraft(value),
};
