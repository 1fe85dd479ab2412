import { ArrayOf, equal, equalBy, Shape } from "fp-equal.macro";

const saved = { tags: new Set(["tea", "mug"]), at: new Date(0) };
const draft = { tags: new Set(["mug", "tea"]), at: new Date(0) };

console.log("===", saved === draft);
console.log("eqv", saved eqv draft);

// `equal` tells another value from another type.
console.log("another value:", equal([1, 2], [1, 3]));
console.log("another type:", equal([1, 2], [1, "2"]));

// Cycles are safe.
function ring(): object {
  const node = { next: {} };
  return (node.next = node);
}
console.log("cycles:", ring() ≡ ring());

// `equalBy` compiles to a comparison of these fields alone.
const Post = Shape({ id: Number, tags: ArrayOf(String) });
const samePost = equalBy(Post);

const post = { id: 1, tags: ["tea"], views: 9 };
const later = { ...post, views: 10 };
console.log("same post:", samePost(post, later));
