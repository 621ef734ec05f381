(* RUN: run --check-garbage-free --stats *)
(* CHECK-NOT: fault *)
(* CHECK: leaked=0 *)
percaml-ir 1 after lower

(* A program that makes the passes place every sort of count operation. It gives 0 if its results are right. *)

type list = Nil | Cons(value, value)
type tree = Leaf | Node(red: byte, left: value, key: int, right: value)
type record cell = Cell(mutable contents: value, mutable hits: int, weight: float)

global table
const Oops = extension "Oops" 1

fun range(n: int) =
  join rec loop(i: int, tail) = (
    if i == 0 then tail else (
      let longer = Cons(i, tail) in
      let next = i - 1 in
      jump loop(next, longer)
    )
  ) in
  jump loop(n, Nil)

fun map(f, xs) [noinline] =
  match xs with
  | Nil -> Nil
  | Cons(x, rest) ->
    let ys = map(f, rest) in
    let y = apply f(x) in
    Cons(y, ys)
  end

fun filter(p, xs) [noinline] =
  match xs with
  | Nil -> Nil
  | Cons(x, rest) ->
    let keep = apply p(x) in
    if keep then (let ys = filter(p, rest) in Cons(x, ys)) else tail filter(p, rest)
  end

fun fold(f, total, xs) [noinline] =
  match xs with
  | Nil -> total
  | Cons(x, rest) -> let next = apply f(total, x) in tail fold(f, next, rest)
  end

fun insert(t, k: int) [noinline] =
  match t with
  | Leaf -> Node(true, Leaf, k, Leaf)
  | Node(red, l, key, r) ->
    if k < key then (let l = insert(l, k) in Node(red, l, key, r))
    else if k > key then (let r = insert(r, k) in Node(red, l, key, r))
    else t
  end

fun size(t): int [noinline] =
  match t with
  | Leaf -> 0
  | Node(_, l, _, r) -> let a = size(l) in let b = size(r) in let c = a + b in c + 1
  end

fun push(cell, x): () [noinline] =
  let old = cell.contents in
  let new = Cons(x, old) in
  cell.contents <- new;
  let hits = cell.hits in
  let more = hits + 1 in
  cell.hits <- more

fun first_over(limit: int, xs) [noinline] =
  match xs with
  | Nil -> let e = Tuple2($Oops, limit) in raise e
  | Cons(pair, rest) ->
    let Tuple2(n: int, _) = pair in
    if n > limit then pair else tail first_over(limit, rest)
  end

fun attempt(limit: int, pairs, spare): int [noinline] =
  let pair = first_over(limit, pairs) catch e -> (let Tuple2(_, n: int) = e in n) in
  let Tuple2(n: int, _) = pair in
  let extra = size(spare) in
  n + extra

fun main(): int =
  let numbers = range(6) in
  let cell = Cell(Nil, 0, 1.5) in
  let rec wrap(x) = (push(cell, x); Tuple2(x, numbers))
  and is_odd(pair) = (let Tuple2(n: int, _) = pair in let bit = %and(n, 1) in bit == 1)
  and grow(offset, t, n) = (let k = n * offset in let k = %mod(k, 7) in tail insert(t, k)) in
  let pairs = map(wrap, numbers) catch _ -> (1) in
  let odd = filter(is_odd, pairs) catch _ -> (2) in
  let again = filter(is_odd, pairs) catch _ -> (3) in
  let step = apply grow(3) catch _ -> (4) in
  let tree = fold(step, Leaf, numbers) catch _ -> (5) in
  let bigger = insert(tree, 9) in
  let same = insert(bigger, 3) in
  @table <- same;
  let found = attempt(2, odd, tree) in
  let kept = @table in
  let missed = attempt(50, again, kept) in
  let hits = cell.hits in
  let sum = found + missed in
  let sum = sum + hits in
  sum - 65
