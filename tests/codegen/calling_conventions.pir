percaml-ir 1 after lower

(* Results of every mix of kinds, with and without a raise; and cycles of tail calls that are too wide for the
   registers. The status is 0 if all is right, and otherwise tells which part is not. *)

const Oops = extension "Oops" 1

fun three_floats(x: float, fails: int): (float, float, float) [noinline] =
  if fails == 1 then (raise $Oops) else (
    let y = %float_add(x, 1.0) in
    let z = %float_add(y, 1.0) in
    return x, y, z
  )

fun three_raws(x: raw, fails: int): (raw, raw, raw) [noinline] =
  if fails == 1 then (raise $Oops) else (return x, 0r, -1r)

fun never_fails(x: float): float [noinline] = %float_neg(x)

(* It needs a word for its signal, which its callee does not give. *)
fun sometimes_fails(x: float, fails: int): float [noinline] =
  if fails == 1 then (raise $Oops) else tail never_fails(x)

fun ping(n: int, a: int, b: int, c: int, d: int, e: int, f: int, g: int, h: int, i: int, j: int, k: int, l: int): int
    [noinline] =
  if n == 0 then (let sum = a + l in sum + g) else (let m = n - 1 in tail pong(m, l, g, a, 0.5))

fun pong(n: int, a: int, g: int, l: int, x: float): int [noinline] =
  let more = g + 1 in
  tail ping(n, a, 0, 0, 0, 0, 0, more, 0, 0, 0, 0, l)

fun check_floats(): int =
  let x, y, z = three_floats(1.0, 0) catch _ -> (1) in
  let xy = %float_mul(x, y) in
  let xyz = %float_sub(xy, z) in
  let result = sometimes_fails(xyz, 0) catch _ -> (2) in
  let is_right = %float_eq(result, 1.0) in
  if is_right then (let x, y, z = three_floats(1.0, 1) catch _ -> (0) in 3) else 4

fun check_raws(): int =
  let x, y, z = three_raws(0r, 0) catch _ -> (10) in
  let xy = %raw_add(x, y) in
  let xyz = %raw_sub(xy, z) in
  let n = %int_of_raw(xyz) in
  if n == 1 then (let x, y, z = three_raws(1r, 1) catch _ -> (0) in 20) else 30

fun main(): int =
  let floats = check_floats() in
  let raws = check_raws() in
  let sum = ping(300000, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2) in
  let both = floats + raws in
  if sum == 300003 then both else 100
